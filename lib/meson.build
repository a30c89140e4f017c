private_includes = [public_includes, include_directories('.')]
system_libraries = [cc.find_library('m', required: false)]

# The same bits everywhere need every operation rounded by itself, whatever flags a host adds.
exact_args = cc.get_supported_arguments('-fno-fast-math', '-ffp-contract=off', '-fno-math-errno')
# GCC's vectoriser of straight-line code does not always keep to that.
exact_args += cc.get_id() == 'gcc' ? ['-fno-tree-slp-vectorize'] : []
library_args = exact_args + ['-DCROWD_BUILDING', '-DCROWD_VERSION="@0@"'.format(meson.project_version())]
library_args += cc.get_supported_arguments(
  '-Wconversion', '-Wshadow=local', '-Wvla', '-Wmissing-prototypes', '-Wno-psabi')
if host_machine.system() == 'windows'
  # mingw-w64's isfinite and isnan convert to float in a branch that is never taken.
  library_args += cc.get_supported_arguments('-Wno-float-conversion')
endif

if get_option('threads')
  system_libraries += dependency('threads')
else
  library_args += '-DCROWD_NO_THREADS'
endif

sources = files(
  'agents/agents.c', 'agents/agents_save.c', 'agents/columns.c', 'agents/errand.c',
  'agents/format_1.c', 'agents/format_2.c', 'agents/roster.c', 'agents/sort.c',
  'api/agent_create.c', 'api/agent_def.c', 'api/agent_read.c', 'api/agent_send.c', 'api/batch.c',
  'api/bodies.c', 'api/call.c', 'api/coercion.c', 'api/counting_line.c', 'api/distribution.c',
  'api/door.c', 'api/event.c', 'api/exit.c', 'api/field.c', 'api/guard.c', 'api/journey.c',
  'api/lp.c', 'api/obstacle.c', 'api/parameter.c', 'api/path.c', 'api/perception.c',
  'api/potential.c', 'api/query.c', 'api/snapshot.c', 'api/source.c', 'api/travel_time.c',
  'api/voronoi.c', 'api/wall_repulsion.c', 'api/waypoint.c', 'api/world.c', 'api/zone.c',
  'base/checksum.c', 'base/clock.c', 'base/distribution.c', 'base/float_mode.c', 'base/maths.c',
  'base/memory.c', 'base/parallel.c', 'base/pool.c', 'base/slots.c',
  'coercion/environment_settings.c', 'coercion/plain_coercion.c', 'coercion/walking.c',
  'decision/manoeuvring.c', 'decision/opening.c', 'decision/rational_settings.c',
  'field/lattice.c', 'field/march.c', 'field/travel_time.c',
  'geometry/box_tree.c', 'geometry/polygon.c', 'geometry/shape.c', 'geometry/site.c',
  'jams/claims.c', 'jams/gathering.c', 'jams/jams.c', 'jams/jams_save.c', 'jams/members.c',
  'jams/plan.c', 'jams/route_ahead.c', 'jams/search.c', 'jams/timer.c', 'jams/trail.c',
  'jams/watch.c',
  'journeys/arrivals.c', 'journeys/circulation.c', 'journeys/counting_lines.c', 'journeys/doors.c',
  'journeys/itineraries.c', 'journeys/journeys.c', 'journeys/sources.c', 'journeys/timetable.c',
  'navigation/bends.c', 'navigation/berths.c', 'navigation/knots.c', 'navigation/navigation.c',
  'navigation/snags.c', 'navigation/straight.c',
  'navigation/fields/bearing.c', 'navigation/fields/fields.c', 'navigation/fields/fields_prepare.c',
  'navigation/fields/fields_save.c', 'navigation/fields/fields_steer.c',
  'navigation/fields/fields_update.c', 'navigation/fields/flow_field.c',
  'navigation/fields/flow_field_save.c', 'navigation/fields/ground.c',
  'navigation/fields/ground_survey.c', 'navigation/fields/guides.c', 'navigation/fields/necks.c',
  'navigation/fields/quickest.c', 'navigation/fields/shared_field.c', 'navigation/fields/target.c',
  'navigation/roadmap/path.c', 'navigation/roadmap/planner.c',
  'navigation/roadmap/planner_prepare.c', 'navigation/roadmap/planner_save.c',
  'navigation/roadmap/planner_steer.c', 'navigation/roadmap/planner_update.c',
  'navigation/roadmap/planning.c', 'navigation/roadmap/roadmap.c',
  'navigation/roadmap/roadmap_nodes.c', 'navigation/roadmap/roadmap_scan.c',
  'navigation/roadmap/roadmap_search.c', 'navigation/roadmap/traffic.c',
  'people/anchors.c', 'people/events.c', 'people/people.c', 'people/people_check.c',
  'people/person.c', 'people/room.c',
  'perception/clusters.c', 'perception/plain_crowd.c', 'perception/strips.c',
  'perception/voronoi.c', 'perception/voronoi_envelope.c',
  'surfaces/places.c', 'surfaces/places_save.c', 'surfaces/sight.c', 'surfaces/surfaces.c',
  'surfaces/zones.c',
  'walk/courses.c', 'walk/facing.c', 'walk/walk.c',
  'walk/models/least_effort.c', 'walk/models/manoeuvre.c', 'walk/models/manoeuvre_openings.c',
  'walk/models/models.c', 'walk/models/rational.c', 'walk/models/social_force.c',
  'world/retired.c', 'world/sections.c', 'world/setting_names.c', 'world/settings.c',
  'world/snapshot.c', 'world/step.c', 'world/world.c',
)

instruction_sets = {'PLAIN': []}
if get_option('vector') and cc.get_argument_syntax() == 'gcc'
  if host_machine.cpu_family() == 'x86_64'
    instruction_sets += {'SSE2': [], 'AVX2': ['-mavx2'], 'AVX512': ['-mavx512f', '-mavx512dq']}
  elif host_machine.cpu_family() == 'aarch64'
    instruction_sets += {'NEON': []}
  endif
endif

# The kernel is one source, compiled once for each instruction set.
objects = []
kernel_args = []
foreach name, flags : instruction_sets
  kernel_args += '-DCROWD_HAS_' + name
  objects += static_library(
    'kernel_' + name.to_lower(), 'walk/kernel.c', c_args: library_args + flags + ['-DLANES_' + name],
    include_directories: private_includes, gnu_symbol_visibility: 'hidden', pic: true,
  ).extract_all_objects(recursive: false)
endforeach

# Benchmarks link this, to reach what the installed libraries hide.
internals = static_library(
  'internals', sources, objects: objects,
  c_args: library_args + kernel_args + (get_option('asserts') ? ['-DCROWD_ASSERTS'] : []),
  include_directories: private_includes, gnu_symbol_visibility: 'hidden', pic: true,
  dependencies: system_libraries)
internals_dep = declare_dependency(
  link_with: internals, include_directories: private_includes, compile_args: exact_args,
  dependencies: system_libraries)

# The same with asserts, whatever the option says, for the C tests and the fuzzers.
checked = get_option('asserts') ? internals : static_library(
  'checked', sources, objects: objects, c_args: library_args + kernel_args + ['-DCROWD_ASSERTS'],
  include_directories: private_includes, dependencies: system_libraries, build_by_default: false)
checked_dep = declare_dependency(
  link_with: checked, include_directories: private_includes,
  compile_args: exact_args + ['-DCROWD_ASSERTS'], dependencies: system_libraries)

objects = internals.extract_all_objects(recursive: true)

version_map = []
if host_machine.system() not in ['windows', 'darwin']
  version_map = ['-Wl,--version-script=' + meson.current_source_dir() / 'crowd.map']
endif

shared_crowd = shared_library(
  'crowd', objects: objects, version: meson.project_version(), soversion: '1',
  include_directories: public_includes,
  link_args: version_map, link_depends: 'crowd.map', dependencies: system_libraries,
  install: not get_option('python'))

# An archive hides nothing, so its objects are joined into one in which only crowd_* stays global.
# That takes the target's objcopy, and machine code rather than objects for link-time optimisation.
objcopy = find_program('', required: false)
if cc.get_argument_syntax() == 'gcc' and host_machine.system() != 'darwin' and not (
    get_option('b_lto') or ' '.join(get_option('c_args')).contains('-flto'))
  tool = cc.get_id() == 'gcc' or not meson.is_cross_build() ? 'objcopy' : 'llvm-objcopy'
  objcopy = find_program(run_command(cc.cmd_array(), '-print-prog-name=' + tool, check: false)
                         .stdout().strip(), native: true, required: false)
endif
sealed = []
if objcopy.found()
  machine_args = []
  foreach argument : get_option('c_link_args')
    if argument.startswith('-m') or argument.startswith('--target')
      machine_args += argument
    endif
  endforeach
  joined = custom_target(
    input: objects, output: 'joined.o',
    command: [cc.cmd_array(), machine_args, '-r', '-nostdlib', '-o', '@OUTPUT@', '@INPUT@'])
  # Names that begin with a dot or two underscores are the compiler's, and shared by design.
  sealed = custom_target(
    input: joined, output: 'crowd.o',
    command: [objcopy, '--wildcard', '-G', 'crowd_*', '-G', '_crowd_*', '-G', '.*', '-G', '__*',
              '@INPUT@', '@OUTPUT@'])
endif

static_crowd = static_library(
  'crowd', sealed, objects: objcopy.found() ? [] : objects, dependencies: system_libraries,
  install: not get_option('python'))
