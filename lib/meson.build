private_includes = [public_includes, include_directories('.')]
system_libraries = [cc.find_library('m', required: false)]

# The same bits everywhere need every operation rounded by itself, whatever flags a host adds.
exact_args = cc.get_supported_arguments('-fno-fast-math', '-ffp-contract=off', '-fno-math-errno')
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

sources = files(run_command('sh', '-c', 'ls */*.c | grep -v world/kernel.c', check: true).stdout().split())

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
    'kernel_' + name.to_lower(), 'world/kernel.c', c_args: library_args + flags + ['-DLANES_' + name],
    include_directories: private_includes, gnu_symbol_visibility: 'hidden', pic: true,
  ).extract_all_objects(recursive: false)
endforeach

# Unit tests link this, to reach what the installed libraries hide.
internals = static_library(
  'internals', sources, objects: objects, c_args: library_args + kernel_args,
  include_directories: private_includes, gnu_symbol_visibility: 'hidden', pic: true,
  dependencies: system_libraries)
internals_dep = declare_dependency(
  link_with: internals, include_directories: private_includes, compile_args: exact_args,
  dependencies: system_libraries)
objects = internals.extract_all_objects(recursive: true)

version_map = []
if host_machine.system() not in ['windows', 'darwin']
  version_map = ['-Wl,--version-script=' + meson.current_source_dir() / 'crowd.map']
endif

shared_crowd = shared_library(
  'crowd', objects: objects, version: meson.project_version(), soversion: '1',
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
