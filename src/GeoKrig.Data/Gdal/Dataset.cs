using System.Text.RegularExpressions;
using GeoKrig.Data.Gdal.Costs;
using Microsoft.Win32.SafeHandles;

namespace GeoKrig.Data.Gdal;

/// <summary>A file that GDAL has open. One thread at a time.</summary>
internal sealed class Dataset() : SafeHandleZeroOrMinusOneIsInvalid(ownsHandle: true)
{
    private const int AsRaster = 0x02;
    private const int AsVector = 0x04;

    private string path = "", openedAs = "";
    private SqlWatch? watch;

    /// <summary>GDAL's short name for its format.</summary>
    public string Driver => Native.Text(Native.GDALGetDescription(Native.GDALGetDatasetDriver(this)));

    public static Dataset OpenVector(SourceFile file) => Open(file, AsVector, null);

    /// <summary>Opens a file, or one of the <see cref="Parts"/> of a file that is open.</summary>
    public static Dataset OpenRaster(SourceFile file, string? part = null) => Open(file, AsRaster, part);

    /// <summary>Makes a new file, in place of any that is there. A vector file has no size and no bands.</summary>
    public static Dataset Create(
        string driver, string path, (int Columns, int Rows, int Bands, int Type) shape, string[] options,
        CancellationToken cancellation)
    {
        GdalLibrary.Require();
        path = Path.GetFullPath(path);
        File.Delete(path);
        GdalErrors.Clear();
        // Closing a new GeoPackage builds its spatial index, which takes half a minute for a million rows.
        var watch = new SqlWatch(path, null, cancellation);
        var dataset = watch.During(() => Native.GDALCreate(
            Native.GDALGetDriverByName(driver), path, shape.Columns, shape.Rows, shape.Bands, shape.Type,
            Native.List(options)));
        (dataset.path, dataset.watch) = (path, watch);
        if (dataset.IsInvalid)
        {
            watch.Dispose();
        }

        dataset.CheckWrite(!dataset.IsInvalid);
        return dataset;
    }

    /// <summary>What GDAL opens each raster of a file by, where it holds several.</summary>
    public List<string> Parts()
    {
        var listed = Native.Metadata(handle, "SUBDATASETS");
        return
        [
            .. Enumerable.Range(1, listed.Count)
                .Select(number => listed.GetValueOrDefault($"SUBDATASET_{number}_NAME")).OfType<string>()
                .Where(part => openedAs.Length == 0 || IsOwnPart(part)),
        ];
    }

    /// <summary>The one number that a query gives; 0 if it gives none.</summary>
    public double Number(string sql)
    {
        var rows = Native.GDALDatasetExecuteSQL(this, sql, 0, 0);
        if (rows == 0)
        {
            return 0;
        }

        try
        {
            using var row = Native.OGR_L_GetNextFeature(rows);
            return row.IsInvalid ? 0 : Native.OGR_F_GetFieldAsDouble(row, 0);
        }
        finally
        {
            Native.GDALDatasetReleaseResultSet(this, rows);
        }
    }

    /// <summary>Copies this raster to a new file, as gdal_translate would.</summary>
    public unsafe void Translate(string path, string[] arguments, CancellationToken token)
    {
        using var progress = new ProgressCallback(token);
        GdalErrors.Clear();
        var options = Native.GDALTranslateOptionsNew(Native.List(arguments), 0);
        Native.GDALTranslateOptionsSetProgress(options, ProgressCallback.Function, progress.State);
        var copy = Native.GDALTranslate(path, this, options, 0);
        var made = !copy.IsInvalid;
        copy.Dispose();
        Native.GDALTranslateOptionsFree(options);
        File.Delete(path + ".aux.xml");
        token.ThrowIfCancellationRequested();
        GdalErrors.CheckWrite(path, made);
    }

    public void CheckWrite(bool succeeded) => GdalErrors.CheckWrite(path, succeeded);

    public void CheckRead(SourceFile file, bool succeeded = true)
    {
        var message = GdalErrors.Take(path);
        watch?.Check(file);
        if (message is not null || !succeeded)
        {
            GdalErrors.CheckProj();
            throw file.Fault($"it is damaged or cut short ({message ?? "GDAL gives no reason"}).");
        }
    }

    /// <summary>Closes a written file, which is when a full disk may first show.</summary>
    public void Finish()
    {
        GdalErrors.Clear();
        Dispose();
        CheckWrite(true);
    }

    protected override bool ReleaseHandle()
    {
        Native.GDALClose(handle);
        watch?.Dispose();
        StoppableFiles.Unregister(openedAs);
        return true;
    }

    // An untrusted file can list any other as a part of itself, in its own metadata or in a sidecar.
    private bool IsOwnPart(string part) => Regex.IsMatch(
        part.Replace(openedAs, "*", StringComparison.Ordinal),
        """^(GTIFF_DIR:\d+:\*|GPKG:"?\*"?:[^:"/\\*]+|NETCDF:"\*":[^:"*]+)\z""") && !part.Contains('*');

    private static Dataset Open(SourceFile file, int kind, string? part)
    {
        var path = file.PlainPath();
        GdalLibrary.Require();
        GdalErrors.Clear();
        var dataset = file.Trusted
            ? Native.GDALOpenEx(part ?? path, kind, null, null, null)
            : OpenUntrusted(file, path, kind, part);
        dataset.path = path;
        var reason = GdalErrors.Take(path);
        if (!dataset.IsInvalid)
        {
            return dataset;
        }

        dataset.watch?.Dispose();
        StoppableFiles.Unregister(dataset.openedAs);
        dataset.watch?.Check(file);
        GdalErrors.CheckProj();
        var (what, safe) = kind == AsRaster ? ("raster", "GeoTIFF") : ("table or vector layer", "CSV or GeoPackage");
        throw file.Fault(
            Path.GetExtension(path).Equals(".shp", StringComparison.OrdinalIgnoreCase) && kind == AsVector
                ? "this Shapefile cannot be opened. It needs its .shx and .dbf files beside it, undamaged."
            : reason is not null ? $"it cannot be read as a {what} ({reason})."
            : file.Trusted ? $"it is not a {what} in a known format."
            : $"it is not a {what} in a format that this server accepts. Save it as {safe}.");
    }

    private static Dataset OpenUntrusted(SourceFile file, string path, int kind, string? part)
    {
        if (file.IsConfined && GdalLibrary.IsBefore34)
        {
            // It takes the text of a CRS inside a file for the name of another file, and opens that.
            throw GdalMissingException.CannotConfine(file.Name);
        }

        var siblings = Native.List(OpenPolicy.Siblings(file, path));
        var drivers = Native.List(OpenPolicy.Drivers(file, path, kind == AsRaster));
        Action<SourceFile> claimMemory = kind == AsRaster ? GdalMemory.BeforeRaster : GdalMemory.BeforeLayer;
        claimMemory(file);
        var name = part ?? StoppableFiles.Register(file, path);
        var watch = new SqlWatch(path, new FileInfo(path).Length, file.Limits.Cancellation);
        var dataset = watch.During(
            () => Native.GDALOpenEx(name, kind, drivers, Native.List(OpenPolicy.Options), siblings));
        (dataset.watch, dataset.openedAs) = (watch, name);
        return dataset;
    }
}
