"""Offers a private server the GDAL and PROJ that QGIS itself has loaded. It finds another if they will not do."""

from __future__ import annotations

import ctypes
import os
import sys

from osgeo import _gdal, gdal, osr

_MACOS_FALLBACK = "DYLD_FALLBACK_LIBRARY_PATH"


def environment() -> dict[str, str]:
    library = _library()
    if os.environ.get("GEOKRIG_GDAL_LIBRARY") or not library:
        return {}
    # The older QGIS.app names GDAL's own libraries by @rpath, which only its own program has set.
    nearby = os.pathsep.join(filter(None, [os.path.dirname(library), os.environ.get(_MACOS_FALLBACK)]))
    return {
        **({_MACOS_FALLBACK: nearby} if sys.platform == "darwin" else {}),
        "GEOKRIG_GDAL_PREFERRED": library,
        "GEOKRIG_GDAL_PREFERRED_DATA": gdal.GetConfigOption("GDAL_DATA") or "",
        "GEOKRIG_GDAL_PREFERRED_PROJ_DATA": os.pathsep.join(osr.GetPROJSearchPaths() or []),
        # QGIS's launchers set these to its own data, which another GDAL must not inherit.
        **dict.fromkeys(("GDAL_DATA", "PROJ_DATA", "PROJ_LIB"), ""),
    }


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
