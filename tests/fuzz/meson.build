# Each target replays its corpus as a test. tests/fuzz/run builds it with libFuzzer.
fuzz_support = static_library(
  'fuzz_support', 'choices.c', 'guarantees.c', 'make_call.c', '../support/ledger.c',
  '../support/saving.c', include_directories: '..', dependencies: checked_dep,
  build_by_default: false)
fuzz_dep = declare_dependency(
  link_with: fuzz_support, include_directories: '..', dependencies: checked_dep)

foreach name : ['calls', 'polygon', 'snapshot']
  replay = executable('replay_' + name, name + '.c', 'replay.c', dependencies: fuzz_dep,
                      build_by_default: false)
  test(name, replay, args: meson.current_source_dir() / 'corpus' / name, suite: 'fuzz', timeout: 600)
  if cc.get_id() == 'clang'
    executable('fuzz_' + name, name + '.c', dependencies: fuzz_dep, link_args: '-fsanitize=fuzzer',
               build_by_default: false)
  endif
endforeach

executable('write_snapshots', 'write_snapshots.c', '../support/concourse.c', '../support/tour.c',
           dependencies: fuzz_dep, build_by_default: false)
