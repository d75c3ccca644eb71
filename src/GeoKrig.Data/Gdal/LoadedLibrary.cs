using System.Diagnostics;

namespace GeoKrig.Data.Gdal;

/// <summary>A native library in this process, with the libraries that it needs.</summary>
internal readonly unsafe record struct LoadedLibrary(nint Handle)
{
    /// <summary>A function of its own or of a library that it needs; zero where it cannot be reached.</summary>
    public nint Export(string name) =>
        HolderOf(name) is not 0 and var holder ? NativeLibrary.GetExport(holder, name) : 0;

    /// <summary>The handle through which a function is found; zero if there is none.</summary>
    public nint HolderOf(string name)
    {
        if (NativeLibrary.TryGetExport(Handle, name, out _))
        {
            return Handle;
        }

        // On Windows a library's handle does not lead to those that it needs, such as proj_9.dll.
        string[] stems = [name.Split('_')[0], $"lib{name.Split('_')[0]}"];
        return WindowsModules()
            .Where(module => stems.Any(
                stem => Path.GetFileName(module.File).StartsWith(stem, StringComparison.OrdinalIgnoreCase)))
            .FirstOrDefault(module => NativeLibrary.TryGetExport(module.Handle, name, out _)).Handle;
    }

    /// <summary>The file that holds a function, with every link followed; null if that cannot be told.</summary>
    public string? FileOf(string name)
    {
        if (OperatingSystem.IsWindows())
        {
            var holder = HolderOf(name);
            return WindowsModules().Find(module => module.Handle == holder).File;
        }

        // Dl_info is four pointers, of which the first is the file's name.
        var info = stackalloc nint[4];
        var real = stackalloc byte[4096];
        var program = new LoadedLibrary(NativeLibrary.GetMainProgramHandle());
        var describe = (delegate* unmanaged<nint, nint*, int>)program.Export("dladdr");
        var resolve = (delegate* unmanaged<nint, byte*, nint>)program.Export("realpath");
        return describe is not null && resolve is not null && describe(Export(name), info) != 0
            ? Marshal.PtrToStringUTF8(resolve(info[0], real))
            : null;
    }

    /// <summary>
    /// Makes way for another version. Windows would give that one this one's DLLs, whose names they share. Elsewhere
    /// the names carry versions, and unloading is the greater risk.
    /// </summary>
    public void Abandon()
    {
        if (OperatingSystem.IsWindows())
        {
            NativeLibrary.Free(Handle);
        }
    }

    private static List<(nint Handle, string File)> WindowsModules()
    {
        if (!OperatingSystem.IsWindows())
        {
            return [];
        }

        using var process = Process.GetCurrentProcess();
        return [.. process.Modules.Cast<ProcessModule>().Select(module => (module.BaseAddress, module.FileName))];
    }
}
