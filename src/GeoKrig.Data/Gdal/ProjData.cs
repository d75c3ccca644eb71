namespace GeoKrig.Data.Gdal;

/// <summary>Finds files of PROJ's data package.</summary>
internal static unsafe class ProjData
{
    /// <summary>The path of the EGM96 geoid on a 15′ grid, under its present or older name; null if absent.</summary>
    public static string? Egm96()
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
        return folders.SelectMany(folder => names.Select(name => Path.Join(folder, name))).FirstOrDefault(File.Exists);
    }
}
