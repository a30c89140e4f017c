test_support = static_library(
  'support',
  'support/concourse.c', 'support/ground.c', 'support/ledger.c', 'support/saving.c',
  'support/scene.c', 'support/suite.c', 'support/tour.c',
  include_directories: private_includes, dependencies: check, build_by_default: false)

unit = [
  'clusters', 'coercion', 'flow_field', 'geometry', 'lp', 'march', 'nearest', 'perception',
  'potential', 'roadmap', 'torso', 'traffic', 'voronoi',
  'guard', 'headway', 'plain_coercion', 'right_of_way', 'wall_repulsion',
]
unit += ['agents', 'navigation']
behaviour = [
  'allocation', 'bad_input', 'changing_geometry', 'contact', 'embedding', 'jams', 'manoeuvre',
  'population', 'routing', 'snapshot', 'walking',
]
foreach suite, names : {'unit': unit, 'behaviour': behaviour}
  foreach name : names
    program = executable(suite + '_' + name, suite / 'test_' + name + '.c', link_with: test_support,
                         build_by_default: false,
                         dependencies: [checked_dep, check, dependency('threads')],
                         link_args: name == 'allocation' ? '-Wl,--wrap=calloc' : [])
    test(name, program, suite: suite, timeout: 600)
  endforeach
endforeach

foreach name : ['door_toggling', 'kretz_square', 'plaza', 'step_and_read']
  executable('bench_' + name, 'bench' / name + '.c', build_by_default: false,
             dependencies: internals_dep)
endforeach

shared_library('recorder', 'validation/recorder.c', build_by_default: false, dependencies: crowd_dep)

subdir('fuzz')
