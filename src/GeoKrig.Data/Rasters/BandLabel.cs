using System.Globalization;
using GeoKrig.Data.Gdal;
using GeoKrig.Data.Tables;
using GeoKrig.Data.Tables.Text;

namespace GeoKrig.Data.Rasters;

/// <summary>What tells a band from the others of its raster.</summary>
/// <param name="Number">Its place, from 1.</param>
/// <param name="Name">Its description, its GRIB element, or its place on NetCDF's other axes. Often empty.</param>
/// <param name="Time">When it holds, in UTC, where the file says.</param>
internal sealed record BandLabel(int Number, string Name, DateTime? Time)
{
    private const string Axis = "NETCDF_DIM_";

    // Other calendars, such as 360_day, have dates that are not the world's.
    private static readonly string[] RealCalendars = ["", "standard", "gregorian", "proleptic_gregorian"];

    public string Text => string.Join(' ', new[] { Name, TimeText }.Where(part => part?.Length > 0));

    private string? TimeText => Time?.ToString(
        Time.Value.TimeOfDay == TimeSpan.Zero ? "yyyy-MM-dd" : "yyyy-MM-ddTHH:mm", CultureInfo.InvariantCulture);

    public static List<BandLabel> AllOf(Dataset dataset)
    {
        var whole = Native.Metadata(dataset.DangerousGetHandle());
        return
        [
            .. Enumerable.Range(1, Native.GDALGetRasterCount(dataset))
                .Select(number => Of(number, Native.GDALGetRasterBand(dataset, number), whole)),
        ];
    }

    /// <summary>Those that a name or a date means. A date with no time of day means any time of that day.</summary>
    public static List<BandLabel> Matching(List<BandLabel> bands, string wanted)
    {
        var time = DateText.Parse(wanted, DateOrder.Unknown);
        Predicate<BandLabel>[] rules =
        [
            band => band.Text == wanted,
            band => band.Name == wanted,
            band => band.Name.Equals(wanted, StringComparison.OrdinalIgnoreCase),
            // 03/04/2020 could be either of two days.
            band => band.Time is { } own && time == DateText.Parse(wanted, DateOrder.MonthFirst)
                && (own == time || (own.Date == time && !wanted.Contains(':'))),
        ];
        return rules.Select(bands.FindAll).FirstOrDefault(found => found.Count > 0, []);
    }

    public override string ToString() => Text.Length > 0 ? $"{Number} ({Wording.Quote(Text)})" : $"{Number}";

    private static BandLabel Of(int number, nint band, Dictionary<string, string> whole)
    {
        var own = Native.Metadata(band);
        if (own.TryGetValue("GRIB_ELEMENT", out var element))
        {
            var seconds = own.GetValueOrDefault("GRIB_VALID_TIME", "").Trim().Split(' ')[0];
            return new(number, element, TimeOf(seconds, "seconds since 1970-01-01"));
        }

        List<string> names = [Native.Text(Native.GDALGetDescription(band))];
        DateTime? time = null;
        foreach (var (key, value) in own.Where(item => item.Key.StartsWith(Axis, StringComparison.Ordinal)))
        {
            var axis = key[Axis.Length..];
            var isReal = RealCalendars.Contains(whole.GetValueOrDefault($"{axis}#calendar", "").ToLowerInvariant());
            var found = isReal && time is null ? TimeOf(value, whole.GetValueOrDefault($"{axis}#units", "")) : null;
            names.Add(found is null ? $"{axis}={value}" : "");
            time ??= found;
        }

        return new(number, string.Join(' ', names.Where(name => name.Length > 0)), time);
    }

    /// <summary>By CF's units of time, such as "hours since 1900-01-01 00:00:00.0".</summary>
    private static DateTime? TimeOf(string count, string units)
    {
        const DateTimeStyles InUtc = DateTimeStyles.AssumeUniversal | DateTimeStyles.AdjustToUniversal;
        if (units.Split(" since ") is not [var unit, var origin]
            || !double.TryParse(count, CultureInfo.InvariantCulture, out var steps)
            || !DateTime.TryParse(origin.Replace("UTC", ""), CultureInfo.InvariantCulture, InUtc, out var start))
        {
            return null;
        }

        var seconds = steps * unit.Trim().ToLowerInvariant().TrimEnd('s') switch
        {
            "second" => 1,
            "minute" => 60,
            "hour" => 3600,
            "day" => 86_400,
            _ => double.NaN,
        };

        // Before 1583 the standard calendar is Julian, and its days would be miscounted.
        var isCountable = start.Year > 1582 && seconds > (DateTime.MinValue - start).TotalSeconds
            && seconds < (DateTime.MaxValue - start).TotalSeconds - 1;
        return isCountable ? start.AddSeconds(Math.Round(seconds)) : null;
    }
}
