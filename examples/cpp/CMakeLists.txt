cmake_minimum_required(VERSION 3.22)
project(plan_release LANGUAGES CXX)

find_package(sitcalc 0.1 REQUIRED)
add_executable(plan_release plan_release.cpp)
target_link_libraries(plan_release PRIVATE sitcalc::core)
