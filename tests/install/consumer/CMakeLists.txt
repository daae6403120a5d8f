cmake_minimum_required(VERSION 3.25)
project(consumer LANGUAGES CXX)

find_package(minlex 0.1 REQUIRED COMPONENTS runtime compiler)
add_executable(build_words build_words.cc)
target_link_libraries(build_words PRIVATE minlex::compiler)
add_executable(query_words query_words.cc)
target_link_libraries(query_words PRIVATE minlex::runtime)
