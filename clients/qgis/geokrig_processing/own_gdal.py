"""Points a private server at the GDAL and PROJ that QGIS itself has loaded."""

from __future__ import annotations

import ctypes
import os
import sys

from osgeo import _gdal, gdal, osr


def environment() -> dict[str, str]:
    if os.environ.get("GEOKRIG_GDAL_LIBRARY"):
        return {}
    proj_data = os.pathsep.join(osr.GetPROJSearchPaths() or [])
    variables = {
        "GEOKRIG_GDAL_LIBRARY": _library(),
        "GDAL_DATA": gdal.GetConfigOption("GDAL_DATA"),
        "PROJ_DATA": proj_data,
        "PROJ_LIB": proj_data,
    }
    return {name: value for name, value in variables.items() if value}


def _library() -> str:
    """The library's file; empty to let the server search for itself."""
    try:
        if sys.platform == "win32":
            major, minor = divmod(int(gdal.VersionInfo()) // 10000, 100)
            kernel = ctypes.WinDLL("kernel32")
            kernel.GetModuleHandleW.restype = ctypes.c_void_p
            module = kernel.GetModuleHandleW(f"gdal{major}{minor:02}.dll") or kernel.GetModuleHandleW("gdal.dll")
            path = ctypes.create_unicode_buffer(32768)
            return path.value if module and kernel.GetModuleFileNameW(ctypes.c_void_p(module), path, len(path)) else ""
        # A symbol is looked for in a library's dependencies too, and Dl_info starts with the file that holds it.
        symbol = ctypes.CDLL(_gdal.__file__).GDALAllRegister
        info = (ctypes.c_char_p * 4)()
        return os.fsdecode(info[0] or b"") if ctypes.CDLL(None).dladdr(symbol, info) else ""
    except (OSError, AttributeError):
        return ""
