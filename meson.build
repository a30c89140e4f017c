project('libcrowd', 'c', version: '1.1.0', license: 'MIT', meson_version: '>= 1.0',
        default_options: ['c_std=c11', 'buildtype=debugoptimized', 'warning_level=3'])

cc = meson.get_compiler('c')
public_includes = include_directories('include')

subdir('lib')

if get_option('python')
  subdir('bindings/python')
else
  install_subdir('include/crowd', install_dir: get_option('includedir'))
  import('pkgconfig').generate(shared_crowd, name: 'libcrowd', filebase: 'crowd',
                               description: 'Pedestrian crowd simulation',
                               libraries_private: system_libraries)
endif

crowd_dep = declare_dependency(
  include_directories: public_includes,
  link_with: get_option('default_library') == 'static' ? static_crowd : shared_crowd)
meson.override_dependency('crowd', crowd_dep)

check = dependency('check', required: get_option('tests').disable_auto_if(
  meson.is_subproject() or get_option('python')))
if check.found()
  subdir('tests')
endif
