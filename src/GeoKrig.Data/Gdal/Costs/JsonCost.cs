namespace GeoKrig.Data.Gdal.Costs;

/// <summary>
/// The memory of GDAL's tree of a JSON layer. It holds one feature at a time of a GeoJSON FeatureCollection or of a
/// sequence of features, and any other document whole.
/// </summary>
internal sealed class JsonCost
{
    private const int PerObject = 800, PerArray = 350, PerItem = 130, PerByte = 4;

    // Each feature that GDAL holds has room for every field of the layer, whichever it fills.
    private const int PerCell = 16;

    // GDAL looks this far for a collection's features.
    private const int HeaderBytes = 6000;

    // The start of the latest string, and the name of the member of the root that is being read.
    private readonly byte[] latest = new byte[32];
    private int latestLength;
    private string member = "";

    // Hashes of the latest string, and of the names of the features' properties.
    private readonly HashSet<long> properties = [];
    private long latestHash, declaredFields, features;

    private bool inString, isEscaped, isCollection, startsWithFeatures;
    private long position, depth;
    private double document, feature, allFeatures, largestFeature, most;

    private bool InFeatures => depth > 1 && member == "features";

    private long Fields => Math.Max(properties.Count, declaredFields);

    public static double Of(SourceFile file)
    {
        var cost = new JsonCost();
        file.Scan(block =>
        {
            cost.Read(block);
            TableLimits.CheckCells(file, 0, (int)cost.Fields);
        });
        cost.EndDocument();
        return cost.most;
    }

    private void Read(ReadOnlySpan<byte> block)
    {
        foreach (var letter in block)
        {
            position++;
            var cost = PerByte + (inString ? ReadText(letter) : ReadSyntax(letter));
            document += cost;
            feature += InFeatures ? cost : 0;
        }
    }

    private int ReadText(byte letter)
    {
        inString = isEscaped || letter != '"';
        isEscaped = !isEscaped && letter == '\\';
        latestHash = unchecked((latestHash * 1_000_003) + letter);
        if (inString && latestLength < latest.Length)
        {
            latest[latestLength++] = letter;
        }

        if (!inString && depth == 1 && member == "type")
        {
            isCollection |= latest.AsSpan(0, latestLength).SequenceEqual("FeatureCollection"u8);
        }

        return 0;
    }

    private int ReadSyntax(byte letter)
    {
        switch ((char)letter)
        {
            case '"':
                (inString, latestLength, latestHash) = (true, 0, 0);
                return 0;
            case ':' when depth == 1:
                member = Encoding.Latin1.GetString(latest, 0, latestLength);
                return PerItem;
            case ':' when (depth, member) is (4, "features") or (2, "properties"):
                properties.Add(latestHash);
                return PerItem;
            case ':' or ',':
                return PerItem;
            case '{' or '[':
                depth++;
                declaredFields += (depth, member) is (3, "fields") ? 1 : 0;
                features += depth == 3 && InFeatures ? 1 : 0;
                startsWithFeatures |= InFeatures && depth == 2 && letter == '[' && position < HeaderBytes;
                return letter == '{' ? PerObject : PerArray;
            case '}' or ']':
                Close();
                return 0;
            default:
                return 0;
        }
    }

    private void Close()
    {
        depth--;
        if (depth == 0)
        {
            EndDocument();
        }
        else if (depth == 2)
        {
            EndFeature();
        }
    }

    private void EndFeature() =>
        (allFeatures, largestFeature, feature) = (allFeatures + feature, Math.Max(largestFeature, feature), 0);

    private void EndDocument()
    {
        EndFeature();
        most = Math.Max(most, isCollection && startsWithFeatures
            ? document - allFeatures + largestFeature
            : document + ((double)PerCell * features * Fields));
        (document, allFeatures, largestFeature, features) = (0, 0, 0, 0);
        (isCollection, startsWithFeatures) = (false, false);
    }
}
