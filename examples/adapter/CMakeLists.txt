cmake_minimum_required(VERSION 3.20)
project(adapter LANGUAGES C)

find_package(Lockstep 0.1 REQUIRED COMPONENTS engine harness)

add_executable(adapter adapter.c)
target_link_libraries(adapter PRIVATE Lockstep::engine Lockstep::harness)
