test_support = static_library(
  'support', run_command('sh', '-c', 'ls support/*.c', check: true).stdout().split(),
  include_directories: private_includes, dependencies: check, build_by_default: false)

foreach path : run_command('sh', '-c', 'ls unit/test_*.c behaviour/test_*.c; true', check: true).stdout().split()
  folder = path.split('/')[0]
  name = path.split('/')[1].substring(5, -2)
  program = executable(folder + '_' + name, path, link_with: test_support, build_by_default: false,
                       dependencies: [internals_dep, check, dependency('threads')],
                       link_args: name == 'allocation' ? '-Wl,--wrap=calloc' : [])
  test(name, program, suite: folder, timeout: 600)
endforeach

foreach path : run_command('sh', '-c', 'ls bench/*.c', check: true).stdout().split()
  executable('bench_' + path.substring(6, -2), path, build_by_default: false,
             dependencies: internals_dep)
endforeach

shared_library('recorder', 'validation/recorder.c', build_by_default: false, dependencies: crowd_dep)

subdir('fuzz')
