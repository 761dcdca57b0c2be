set(generated "${PROJECT_BINARY_DIR}/idl")
set(staging "${CMAKE_CURRENT_BINARY_DIR}/package")

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
add_library(sitcalc_addin MODULE ${sources})
add_dependencies(sitcalc_addin sitcalc_idl)
target_include_directories(sitcalc_addin PRIVATE .)
target_include_directories(sitcalc_addin SYSTEM PRIVATE "${generated}/include")
target_link_libraries(sitcalc_addin PRIVATE sitcalc_sheet LibreOfficeSDK::uno)
# LibreOffice has loaded its own libraries already, and must see none of our symbols but one.
target_link_options(sitcalc_addin PRIVATE LINKER:--no-undefined LINKER:--exclude-libs,ALL
                    $<$<CONFIG:Release>:-s>)
set_target_properties(sitcalc_addin PROPERTIES
  OUTPUT_NAME sitcalc LIBRARY_OUTPUT_DIRECTORY "${staging}" SKIP_BUILD_RPATH ON)

string(TOLOWER "${CMAKE_SYSTEM_NAME}_${CMAKE_SYSTEM_PROCESSOR}" platform)
foreach(name description.xml META-INF/manifest.xml)
  configure_file("package/${name}" "${staging}/${name}" @ONLY)
endforeach()
set(copied package/description.txt package/icon.svg package/sitcalc.components
    package/THIRD-PARTY.txt "${PROJECT_SOURCE_DIR}/LICENSE" "${generated}/sitcalc.rdb"
    "${generated}/CalcAddIns.xcu")
set(written description.xml META-INF/manifest.xml libsitcalc.so)
list(TRANSFORM copied REPLACE ".*/" "" OUTPUT_VARIABLE copied_names)

add_custom_command(
  OUTPUT "${PROJECT_BINARY_DIR}/sitcalc.oxt"
  COMMAND "${CMAKE_COMMAND}" -E copy ${copied} "${staging}"
  COMMAND "${CMAKE_COMMAND}" -E chdir "${staging}" "${CMAKE_COMMAND}" -E tar cf
          "${PROJECT_BINARY_DIR}/sitcalc.oxt" --format=zip ${written} ${copied_names}
  WORKING_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}"
  DEPENDS sitcalc_addin ${copied} "${staging}/description.xml" "${staging}/META-INF/manifest.xml"
  VERBATIM)
add_custom_target(oxt ALL DEPENDS "${PROJECT_BINARY_DIR}/sitcalc.oxt")
