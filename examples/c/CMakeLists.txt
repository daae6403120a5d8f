cmake_minimum_required(VERSION 3.25)
project(c_example LANGUAGES C)

find_package(minlex 0.1 REQUIRED COMPONENTS c)
add_executable(spell spell.c)
target_link_libraries(spell PRIVATE minlex::c)
