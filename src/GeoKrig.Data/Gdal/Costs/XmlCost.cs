namespace GeoKrig.Data.Gdal.Costs;

/// <summary>The memory of GDAL's tree of an XML layer: all of a KML, and at worst all of a GML or GPX.</summary>
internal static class XmlCost
{
    // A word is an attribute or a tuple of coordinates.
    private const int PerElement = 250, PerWord = 80, PerByte = 3;

    public static double Of(SourceFile file)
    {
        var (cost, previous) = (0L, 0);
        file.Scan(block =>
        {
            foreach (var letter in block)
            {
                cost += PerByte + (previous == '<' && letter != '/' ? PerElement
                    : previous <= ' ' && letter > ' ' && letter != '<' ? PerWord
                    : 0);
                previous = letter;
            }
        });
        return cost;
    }
}
