namespace GeoKrig.Data.Gdal;

/// <summary>Finds files of PROJ's data package.</summary>
internal static unsafe class ProjData
{
    /// <summary>The EGM96 geoid on a 15′ grid, under its present or its older name; null if it is absent.</summary>
    public static SourceFile? Egm96()
    {
        GdalLibrary.Require();
        List<string> folders = [];
        var list = Native.OSRGetPROJSearchPaths();
        for (var entry = list; entry != null && *entry != 0; entry++)
        {
            folders.Add(Native.Text(*entry));
        }

        Native.CSLDestroy(list);
        string[] names = ["us_nga_egm96_15.tif", "egm96_15.gtx"];
        var path = folders.SelectMany(folder => names.Select(name => Path.Join(folder, name)))
            .FirstOrDefault(File.Exists);
        return path is null ? null : new(path, "egm96", Trusted: true);
    }
}
