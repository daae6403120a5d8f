# Embeds the runtime from git. Configure with -DMINLEX_URL=... for where minlex is.
cmake_minimum_required(VERSION 3.25)
project(embed_example LANGUAGES CXX)

include(FetchContent)
set(MINLEX_TAG main CACHE STRING "A commit, tag or branch of minlex")
FetchContent_Declare(minlex GIT_REPOSITORY ${MINLEX_URL} GIT_TAG ${MINLEX_TAG})
FetchContent_MakeAvailable(minlex)

add_executable(query_words ../cpp/query_words.cc)
target_link_libraries(query_words PRIVATE minlex::runtime)
