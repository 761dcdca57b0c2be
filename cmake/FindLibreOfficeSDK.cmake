# Finds LibreOffice and its SDK. Set LibreOfficeSDK_ROOT if they are in an unusual place.
#
# Gives the target LibreOfficeSDK::uno, the tools UNOIDL_WRITE and CPPUMAKER, and the type
# libraries in LIBREOFFICE_TYPES.
file(GLOB offices /usr/lib/libreoffice /usr/lib64/libreoffice /opt/libreoffice*)

find_program(UNOIDL_WRITE unoidl-write HINTS ${offices} PATH_SUFFIXES sdk/bin)
find_program(CPPUMAKER cppumaker HINTS ${offices} PATH_SUFFIXES sdk/bin)
find_path(UNO_INCLUDE_DIR cppuhelper/implbase2.hxx HINTS ${offices} PATH_SUFFIXES sdk/include libreoffice)
find_file(UNO_TYPES types.rdb HINTS ${offices} PATH_SUFFIXES program)
find_file(OFFICE_TYPES offapi.rdb HINTS ${offices} PATH_SUFFIXES program/types)
set(uno_libraries uno_cppuhelpergcc3 uno_cppu uno_sal)
foreach(library IN LISTS uno_libraries)
  find_library(${library} ${library} HINTS ${offices} PATH_SUFFIXES sdk/lib)
endforeach()

include(FindPackageHandleStandardArgs)
find_package_handle_standard_args(LibreOfficeSDK REQUIRED_VARS
  UNO_INCLUDE_DIR UNOIDL_WRITE CPPUMAKER UNO_TYPES OFFICE_TYPES ${uno_libraries})

set(LIBREOFFICE_TYPES "${UNO_TYPES}" "${OFFICE_TYPES}")
add_library(LibreOfficeSDK::uno INTERFACE IMPORTED)
target_include_directories(LibreOfficeSDK::uno INTERFACE "${UNO_INCLUDE_DIR}")
target_compile_definitions(LibreOfficeSDK::uno INTERFACE LINUX UNX CPPU_ENV=gcc3)
foreach(library IN LISTS uno_libraries)
  target_link_libraries(LibreOfficeSDK::uno INTERFACE "${${library}}")
endforeach()
