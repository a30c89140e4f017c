# The package as pip installs it. The library inside has no version in its name, since a wheel
# cannot hold symbolic links; the headers go with it, since the binding is declared from them.
package_dir = import('python').find_installation(pure: false).get_install_dir() / 'libcrowd'

shared_library(
  'crowd', objects: objects, name_prefix: 'lib', link_args: version_map,
  dependencies: system_libraries, install: true, install_dir: package_dir,
  install_tag: 'python-runtime')

caches = ['__pycache__']
foreach folder : ['command', 'report', 'scenario', 'sweep', 'trajectory']
  caches += folder / '__pycache__'
endforeach
install_subdir('libcrowd', install_dir: package_dir, strip_directory: true,
               exclude_directories: caches, install_tag: 'python-runtime')
install_subdir('../../include/crowd', install_dir: package_dir / 'include',
               install_tag: 'python-runtime')
