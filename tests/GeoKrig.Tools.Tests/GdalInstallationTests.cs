using System.Net;
using System.Net.Sockets;
using System.Text.RegularExpressions;

namespace GeoKrig.Tools.Tests;

/// <summary>The program with this machine's GDAL, moved, mixed up and robbed of its data as on others.</summary>
public sealed class GdalInstallationTests : ToolTest
{
    private const string Chosen = "GEOKRIG_GDAL_LIBRARY", Preferred = "GEOKRIG_GDAL_PREFERRED";
    private const string SystemData = "/usr/share/proj";
    private const string Planar = "interpolate samples/tulum/control.csv --value N --cell 9000";
    private const string Map = $"{Planar} --crs EPSG:22192 --out o.tif";
    private const string Heights = "heights p.csv --ellipsoidal h --geoid egm96 --out o.csv";
    private const string ToEgm96 = "convert p.csv --z h --crs EPSG:4979 --to-crs EPSG:4326+5773 --out o.csv";

    // At 10° E, 50° N, as PROJ's cct gives it.
    private const double Undulation = 48.0294;

    public GdalInstallationTests() => Files.Write("p.csv", "lon,lat,h\n10,50,100\n");

    private string SystemGdal => Regex.Match(Program("ldd /usr/bin/gdalinfo"), @"/\S*libgdal\S*").Value;

    [Theory]
    [InlineData("absent", "is not a file")]
    [InlineData("text", "does not load (")]
    [InlineData("old", "is GDAL 3.1, which is too old")]
    [InlineData("foreign", "archive, or a GDAL for")]
    public void A_library_that_will_not_serve_is_refused_if_chosen_and_passed_over_if_preferred(string kind, string why)
    {
        var library = Unusable(kind);
        var chosen = Executable.GeoKrig.With(Chosen, library).With(Preferred, SystemGdal);
        var preferred = WithProjData(OtherVersionsData()).With(Preferred, library)
            .With($"{Preferred}_PROJ_DATA", Files["other"]);

        AssertBroken(Run(Map, chosen), $"{Chosen} names {library}", why, "apt install gdal-bin");
        AssertMapped(Run(Map, preferred));
    }

    [Fact]
    public void The_preferred_library_takes_the_folders_named_for_it()
    {
        var program = WithProjData(OtherVersionsData()).With(Preferred, Bundle());
        AssertBroken(Run(Map, program), Files["bundle/lib/libgdal.so"]);

        AssertMapped(Run(Map, program.With($"{Preferred}_PROJ_DATA", $"{Files["none"]}:{SystemData}")));
    }

    [Theory]
    [InlineData(Map)]
    [InlineData("interpolate samples/forest/plots.csv --value volume --like samples/forest/height.tif --out o.csv")]
    [InlineData("explore samples/forest/plots.csv --value volume --covariate samples/forest/height.tif")]
    [InlineData("explore p.geojson --value h")]
    [InlineData("convert p.csv --to-crs EPSG:32632 --out o.csv")]
    public void A_missing_database_is_named_wherever_a_CRS_is_met(string command)
    {
        Program("ogr2ogr p.geojson p.csv -oo X_POSSIBLE_NAMES=lon -oo Y_POSSIBLE_NAMES=lat");

        var outcome = Run(command, WithoutDatabase());

        AssertBroken(outcome, "Cannot find proj.db", Files["none"], "Set PROJ_DATA");
    }

    [Fact]
    public void Planar_work_needs_no_database() =>
        Assert.Equal(0, Run($"{Planar} --out o.tif", WithoutDatabase()).ExitCode);

    [Fact]
    public void The_database_of_another_version_is_named_unless_the_right_one_lies_beside_the_library()
    {
        var program = WithProjData(OtherVersionsData()).With(Chosen, Bundle());

        var outcome = Run(Map, program);

        AssertBroken(outcome, Files["other"]);
        Assert.Matches("PROJ says: .*(another PROJ installation|SQLite error)", outcome.Stderr);
        Directory.CreateSymbolicLink(Files["bundle/share"], Path.GetDirectoryName(SystemData)!);
        AssertMapped(Run(Map, program));
    }

    [Theory]
    [InlineData(Heights, "orthometric_height", "EGM96 is neither among PROJ's data")]
    [InlineData(ToEgm96, "height", "us_nga_egm96_15.tif")]
    public void EGM96_is_found_beside_the_program(string command, string column, string whenAbsent)
    {
        Directory.CreateDirectory(Files["bare"]);
        File.CreateSymbolicLink(Files["bare/proj.db"], $"{SystemData}/proj.db");
        var program = WithProjData(Files["bare"]).InstalledIn(Files["program"]);
        Assert.Contains(whenAbsent, Run(command, program).Stderr);

        Directory.CreateDirectory(Files["program/data"]);
        File.Copy($"{SystemData}/egm96_15.gtx", Files["program/data/egm96_15.gtx"]);

        Assert.DoesNotContain(whenAbsent, Run(command, program).Succeeded().Stderr);
        Assert.Equal(100 - Undulation, Assert.Single(Column("o.csv", column)), 1e-4);
    }

    [Fact]
    public void PROJ_fetches_no_grid_though_the_environment_allows_it()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        var accepted = listener.AcceptSocketAsync().ContinueWith(
            socket =>
            {
                socket.Result.Dispose();
                listener.Stop();
            },
            TaskScheduler.Default);
        // GeoJSON is in WGS 84, which is best reached from NAD27 by a grid that is not installed.
        Files.Write("nad27.csv", "lon,lat,v\n-100,40,1\n-100.1,40,2\n-100,40.1,3\n");
        var online = Executable.GeoKrig.With("PROJ_NETWORK", "ON").With("XDG_DATA_HOME", Files.Folder)
            .With("PROJ_NETWORK_ENDPOINT", $"http://{listener.LocalEndpoint}");

        var outcome = Run("interpolate nad27.csv --value v --crs EPSG:4267 --at nad27.csv --out o.geojson", online);

        Assert.False(accepted.IsCompleted);
        Assert.Equal(0, outcome.ExitCode);
    }

    [Fact]
    public void A_GDAL_before_3_4_opens_a_clients_file_only_where_no_file_is_kept_from_clients()
    {
        const string Explore = "explore p.zip --value N --server";
        Program("ogr2ogr p.shp.zip samples/tulum/check.csv -oo X_POSSIBLE_NAMES=x -oo Y_POSSIBLE_NAMES=y");
        File.Move(Files["p.shp.zip"], Files["p.zip"]);
        var isOld = Regex.IsMatch(Program("gdalinfo --version"), @"^GDAL 3\.[23]\.");
        using var confined = new RunningServer();

        var outcome = Run($"{Explore} {confined.Address}");

        Assert.Equal((isOld ? 1 : 0, isOld), (outcome.ExitCode, outcome.Stderr.Contains("older than 3.4")));
        if (isOld)
        {
            using var open = RunningServer.Start(Executable.GeoKrig, "--allow-read", "/");
            Run($"{Explore} {open.Address}").Succeeded();
        }
    }

    /// <summary>Exit code 1, since the input is not at fault.</summary>
    private static void AssertBroken(Outcome outcome, params string[] parts)
    {
        Assert.True(outcome.ExitCode == 1, outcome.ToString());
        Assert.All(parts, part => Assert.True(outcome.Stderr.Contains(part, StringComparison.Ordinal), outcome.Stderr));
    }

    private static Executable WithProjData(string folder) =>
        Executable.GeoKrig.With("PROJ_DATA", folder).With("PROJ_LIB", folder);

    private void AssertMapped(Outcome outcome)
    {
        outcome.Succeeded();
        Assert.Equal("EPSG:22192", Program("gdalsrsinfo -o epsg o.tif").Trim());
    }

    private Executable WithoutDatabase() => WithProjData(Files["none"]).With(Chosen, Bundle());

    /// <summary>A copy of GDAL with no data beside it.</summary>
    private string Bundle()
    {
        var path = Files.Write("bundle/lib/libgdal.so", "");
        File.Copy(SystemGdal, path, overwrite: true);
        return path;
    }

    /// <summary>A folder whose database has an old layout, as that of PostGIS often has.</summary>
    private string OtherVersionsData()
    {
        Files.Write("other/make.py", """
            import sqlite3
            sqlite3.connect("other/proj.db").executescript('''
                CREATE TABLE metadata(key, value);
                INSERT INTO metadata
                VALUES ('DATABASE.LAYOUT.VERSION.MAJOR', '1'), ('DATABASE.LAYOUT.VERSION.MINOR', '0');''')
            """);
        Program("/usr/bin/python3 other/make.py");
        return Files["other"];
    }

    private string Unusable(string kind)
    {
        if (kind is "old" or "foreign")
        {
            Files.Write("old.c", "const char *GDALVersionInfo(const char *request) { return \"3010400\"; }");
            Program($"gcc -shared -nostdlib -fPIC -o {kind} old.c");
        }

        if (kind == "foreign")
        {
            const int MachineAt = 18, X64 = 62, Arm64 = 183;
            var bytes = File.ReadAllBytes(Files[kind]);
            bytes[MachineAt] = (byte)(bytes[MachineAt] == X64 ? Arm64 : X64);
            File.WriteAllBytes(Files[kind], bytes);
        }

        return kind == "text" ? Files.Write(kind, "not a library") : Files[kind];
    }
}
