using System.Buffers.Binary;

namespace GeoKrig.Data.Gdal;

/// <summary>An operating system and a processor, spelt as in the archives' names: "osx" and "arm64".</summary>
internal sealed record Platform(string System, string Processor)
{
    public const string Windows = "win", MacOS = "osx", Linux = "linux";

    /// <summary>That of this program, which under emulation is not the machine's.</summary>
    public static Platform Current { get; } = new(
        OperatingSystem.IsWindows() ? Windows : OperatingSystem.IsMacOS() ? MacOS : Linux,
        RuntimeInformation.ProcessArchitecture.ToString().ToLowerInvariant());

    /// <summary>Whether GeoKrig is built for it.</summary>
    public bool HasArchive => Processor == "x64" || (Processor == "arm64" && System != Windows);

    /// <summary>What a library is built for, by its ELF, Mach-O or PE header; null if several or unknown.</summary>
    public static Platform? OfLibrary(string path)
    {
        var header = new byte[1024];
        try
        {
            using var file = File.OpenHandle(path);
            RandomAccess.Read(file, header, 0);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return null;
        }

        int Word(int at) => at < header.Length - 1 ? BinaryPrimitives.ReadUInt16LittleEndian(header.AsSpan(at)) : 0;
        Platform? Among(string system, int machine, int x64, int arm64, int x86) =>
            machine == x64 ? new(system, "x64") : machine == arm64 ? new(system, "arm64")
            : machine == x86 ? new(system, "x86") : null;
        return header switch
        {
            [0x7F, (byte)'E', (byte)'L', (byte)'F', ..] => Among(Linux, Word(18), x64: 62, arm64: 183, x86: 3),
            [0xCF, 0xFA, 0xED, 0xFE, ..] => Among(MacOS, Word(4), x64: 7, arm64: 12, x86: -1),
            [(byte)'M', (byte)'Z', ..] => Among(Windows, Word(Word(60) + 4), x64: 0x8664, arm64: 0xAA64, x86: 0x14C),
            _ => null,
        };
    }

    public override string ToString() => $"{System}-{Processor}";
}
