using GeoKrig.Data.Gdal;

namespace GeoKrig.Data.Tests;

/// <summary>The layouts and libraries of other platforms, as far as files alone can show them.</summary>
public sealed class GdalSearchTests : FileTest
{
    [Theory]
    [InlineData("OSGeo4W/bin/gdal311.dll", "OSGeo4W/share/proj", "OSGeo4W/apps/gdal/share/gdal")]
    [InlineData("QGIS 3.22/bin/gdal304.dll", "QGIS 3.22/share/proj", "QGIS 3.22/share/gdal")]
    [InlineData("Contents/MacOS/lib/libgdal.29.dylib", "Contents/Resources/proj", "Contents/Resources/gdal")]
    [InlineData("Contents/Frameworks/libgdal.38.dylib", "Contents/Resources/qgis/proj", "Contents/Resources/qgis/gdal")]
    [InlineData("conda/Library/bin/gdal.dll", "conda/Library/share/proj", "conda/Library/share/gdal")]
    [InlineData("conda/lib/libgdal.so.36", "conda/share/proj", "conda/share/gdal")]
    [InlineData("brew/Cellar/gdal/3.11/lib/libgdal.37.dylib", "brew/share/proj", "brew/Cellar/gdal/3.11/share/gdal")]
    [InlineData("usr/lib/x86_64-linux-gnu/libgdal.so.32", "usr/share/proj", "usr/share/gdal")]
    public void Data_are_found_beside_a_library(string library, string proj, string gdal)
    {
        Make($"{proj}/proj.db");
        Make($"{gdal}/gdalvrt.xsd");

        Assert.Equal(PathOf(proj), BundledData.OfProj(Make(library)).First());
        Assert.Equal(PathOf(gdal), BundledData.OfGdal(Make(library)));
    }

    [Fact]
    public void The_newest_GDAL_among_the_bundles_comes_first()
    {
        string[] expected =
        [
            Make("QGIS-final-4_0_2.app/Contents/Frameworks/libgdal.38.3.12.0.dylib"),
            Make("QGIS-LTR.app/Contents/MacOS/lib/libgdal.29.dylib"),
            Make("QGIS.app/Contents/MacOS/lib/libgdal.dylib"),
        ];
        Make("Other.app/Contents/Frameworks/libgdal.39.dylib");

        Assert.Equal(expected, GdalSearch.InBundles(PathOf("")));
    }

    [Theory]
    [InlineData("CFFAEDFE07000001", "osx-x64")]
    [InlineData("CFFAEDFE0C000001", "osx-arm64")]
    [InlineData("CAFEBABE00000002", null)]
    [InlineData("7F454C460201010000000000000000000300B700", "linux-arm64")]
    [InlineData("", null)]
    public void A_library_tells_its_platform(string header, string? platform) =>
        Assert.Equal(platform, Platform.OfLibrary(Make("library", Convert.FromHexString(header)))?.ToString());

    [Fact]
    public void An_Arm_Mac_with_the_Intel_GDAL_of_QGIS_is_told_both_ways_out()
    {
        UnusableGdal[] found = [new("libgdal.29.dylib", "is built for osx-x64", new(Platform.MacOS, "x64"))];

        var message = GdalMissingException.NotFound(found, new(Platform.MacOS, "arm64")).Message;

        Assert.Contains("libgdal.29.dylib is built for osx-x64.", message);
        Assert.Contains("use GeoKrig's osx-x64 archive", message);
        Assert.Contains("brew install gdal", message);
    }

    private string Make(string name, byte[]? content = null)
    {
        var path = PathOf(name);
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        File.WriteAllBytes(path, content ?? []);
        return path;
    }
}
