# A project of its own, which uses an installed Octavo.
cmake_minimum_required(VERSION 3.25)
project(OctavoExample LANGUAGES CXX)

find_package(Octavo 1 REQUIRED)
add_executable(tour tour.cpp)
target_link_libraries(tour PRIVATE Octavo::Octavo)
