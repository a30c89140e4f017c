# With libcrowd installed where pkg-config finds it:
#   cmake -S examples/cpp -B build/cpp && cmake --build build/cpp && build/cpp/traffic
cmake_minimum_required(VERSION 3.16)
project(traffic LANGUAGES CXX)

find_package(PkgConfig REQUIRED)
find_package(Threads REQUIRED)
pkg_check_modules(CROWD REQUIRED IMPORTED_TARGET crowd>=1.0)

add_executable(traffic traffic.cpp)
target_compile_features(traffic PRIVATE cxx_std_17)
target_link_libraries(traffic PRIVATE PkgConfig::CROWD Threads::Threads)
