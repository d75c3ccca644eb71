using GeoKrig.Contracts.V1;
using GeoKrig.Geostatistics;
using GeoKrig.Probe;
using GeoKrig.Server.Limits;
using GeoKrig.Testing;
using Google.Protobuf;

namespace GeoKrig.Server.Tests.Calls;

public sealed class CallFilesTests(ProbeServer server) : IClassFixture<ProbeServer>, IDisposable
{
    private readonly Scratch outside = new();

    public void Dispose() => outside.Dispose();

    [Theory]
    [InlineData(0)]
    [InlineData(40_000_000)]
    public async Task Bytes_sent_come_back_in_chunks(int length)
    {
        var bytes = new byte[length];
        new Random(1).NextBytes(bytes);
        var file = new InputFile { Name = "a.csv", Content = ByteString.CopyFrom(bytes) };

        var responses = await server.Start(Copy(file, new Output { Name = "b.TIFF" })).ToListAsync();

        var chunks = responses.Select(response => response.Event?.File).OfType<FileChunk>().ToList();
        Assert.NotEmpty(chunks);
        Assert.Equal(bytes, chunks.SelectMany(chunk => chunk.Content).ToArray().AsSpan());
        Assert.Equal("tif", responses[^1].Summary.Format);
    }

    [Fact]
    public async Task Sidecars_lie_beside_the_file_whatever_folders_their_names_hold()
    {
        var file = Echo.Upload(@"C:\field\a.shp", "");
        file.Sidecars.Add([Echo.Upload("../../a.dbf", ""), Echo.Upload(outside["a.prj"], "")]);

        var summary = await server.Summary(Copy(file));

        Assert.Equal(["a.dbf", "a.prj", "a.shp"], summary.BesideInput);
        Assert.Empty(outside.Entries);
        Assert.Empty(server.Temp.Entries);
    }

    [Fact]
    public async Task An_output_is_replaced_only_by_a_call_that_succeeds()
    {
        server.Files.Write("replace/in.csv", "new");
        var output = server.Files.Write("replace/out.tif", "old");
        server.Files.Write("replace/out.tif.aux.xml", "statistics of the old");
        var request = Copy(new InputFile { Path = "replace/in.csv" }, new Output { Path = output });

        request.Ending = Ending.Bug;
        await server.Failure(request);
        Assert.Equal("old", File.ReadAllText(output));
        Assert.Equal(3, Directory.GetFileSystemEntries(server.Files["replace"]).Length);

        request.Ending = Ending.Unspecified;
        await server.Summary(request);
        Assert.Equal("new", File.ReadAllText(output));
        Assert.Equal(2, Directory.GetFileSystemEntries(server.Files["replace"]).Length);
    }

    [Fact]
    public async Task Paths_cannot_leave_the_allowed_folders()
    {
        var secret = outside.Write("secret.csv", "secret");
        outside.Write("inner/empty.csv", "");
        File.CreateSymbolicLink(server.Files["link.csv"], secret);
        File.CreateSymbolicLink(server.Files["dangling.csv"], outside["new.csv"]);
        Directory.CreateSymbolicLink(server.Files["door"], outside["inner"]);
        string[] paths =
        [
            secret, Path.GetRelativePath(server.Files.Folder, secret), "link.csv", "dangling.csv", "door/empty.csv",
            "door/../secret.csv", "absent/../door/empty.csv", $"{server.Files.Folder}-twin/a.csv",
        ];

        foreach (var path in paths)
        {
            await server.AssertRefused(Copy(new InputFile { Path = path }), "points", "may not read");
            await server.AssertRefused(Copy(Echo.Upload("a", ""), new Output { Path = path }), "out", "may not write");
        }

        File.CreateSymbolicLink(server.Files["plots.dbf"], secret);
        var shapefile = new InputFile { Path = server.Files.Write("plots.shp", "") };
        await server.AssertRefused(Copy(shapefile), "points", "may not read");
        Assert.Equal(["inner", "secret.csv"], outside.Entries);
    }

    [Fact]
    public void No_path_is_allowed_by_default()
    {
        var paths = new Server.Hosting.ServerOptions(new(_ => [])).Paths;

        Assert.Throws<InputException>(() => paths.ForReading(outside.Write("a.csv", ""), "points"));
        Assert.Throws<InputException>(() => paths.ForWriting("a.csv", "out"));
    }

    [Fact]
    public void Links_that_go_round_in_a_circle_are_refused()
    {
        File.CreateSymbolicLink(outside["a"], "b");
        File.CreateSymbolicLink(outside["b"], "a");

        Assert.Contains("circle", Assert.Throws<InputException>(() => RealPath.Of(outside["a"], "out")).Message);
    }

    private static EchoRequest Copy(InputFile file, Output? output = null) =>
        new() { Points = new Layer { File = file }, Value = "N", Out = output };
}
