using GeoKrig.Server.Calls;
using GeoKrig.Testing;

namespace GeoKrig.Server.Tests.Calls;

public sealed class OutputStageTests : ToolTest
{
    [Fact]
    public void A_file_that_is_opened_during_the_work_is_named_and_nothing_is_lost()
    {
        Files.Write("a.html", "old");
        Files.Write("b.tif", "old");
        Files.Write("b-new.tif", "older");
        using (var stage = Drafted("a.html", "b.tif"))
        using (File.Open(Files["b.tif"], FileMode.Open, FileAccess.Read, FileShare.None))
        {
            var message = Assert.Throws<IOException>(stage.Commit).Message;

            Assert.StartsWith("'b.tif' could not be replaced, and is as it was: it is open in another", message);
            Assert.Contains($"The result for 'b.tif' is kept as '{Files["b-new2.tif"]}'.", message);
        }

        Assert.Equal(
            ["a-new.html: new", "a.html: old", "b-new.tif: older", "b-new2.tif: new", "b.tif: old"],
            Files.Entries.Select(name => $"{name}: {Files.Read(name)}"));
    }

    [Fact]
    public void A_renaming_that_fails_gives_the_sidecars_back_and_says_what_was_written()
    {
        Files.Write("b.gpkg-wal", "rows");
        using (var stage = Drafted("a.html", "b.gpkg"))
        {
            Directory.CreateDirectory(Files["b.gpkg"]);

            var message = Assert.Throws<IOException>(stage.Commit).Message;

            Assert.StartsWith("'b.gpkg' could not be replaced", message);
            Assert.Contains("'a.html' was written.", message);
        }

        Assert.Equal(["a.html", "b-new.gpkg", "b.gpkg", "b.gpkg-wal"], Files.Entries);
        Assert.Equal(["new", "rows"], [Files.Read("b-new.gpkg"), Files.Read("b.gpkg-wal")]);
    }

    [Fact]
    public void A_new_raster_inherits_no_statistics_overviews_or_mask_and_others_keep_theirs()
    {
        const string Make = "gdal_create -outsize 8 8 -burn 1";
        Program($"{Make} d.tif");
        Program("gdal_translate -q d.tif a.tif -mask 1 --config GDAL_TIFF_INTERNAL_MASK NO");
        Program("gdaladdo -q -ro a.tif 2");
        Program("gdalinfo -stats a.tif");
        foreach (var name in new[] { "b.tif", "c.tiff" })
        {
            Program($"{Make} {name}");
            Program($"gdaladdo -q -ro --config USE_RRD YES {name} 2");
        }

        File.CreateSymbolicLink(Files["link.tif"], "d.tif");
        Files.Write("link.tif.aux.xml", "statistics");
        Assert.Empty("a.tif.aux.xml a.tif.msk a.tif.ovr b.aux".Split(' ').Except(Files.Entries));

        using (var stage = Drafted("a.tif", "b.tif", "c.tif", "link.tif"))
        {
            stage.Commit();
        }

        Assert.Equal(["a.tif", "b.tif", "c.aux", "c.tif", "c.tiff", "d.tif", "link.tif"], Files.Entries);
    }

    private OutputStage Drafted(params string[] names)
    {
        var stage = new OutputStage();
        Array.ForEach(names, name => File.WriteAllText(stage.Add("out", name, Files[name], "draft"), "new"));
        return stage;
    }
}
