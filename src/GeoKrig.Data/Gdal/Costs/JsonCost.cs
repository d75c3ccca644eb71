using System.Text;

namespace GeoKrig.Data.Gdal.Costs;

/// <summary>
/// The memory of GDAL's tree of a JSON layer. It holds one feature at a time of a GeoJSON FeatureCollection or of a
/// sequence of features, and any other document whole.
/// </summary>
internal sealed class JsonCost
{
    private const int PerObject = 800, PerArray = 350, PerItem = 130, PerByte = 4;

    // GDAL looks this far for a collection's features.
    private const int HeaderBytes = 6000;

    // The start of the latest string, and the name of the member of the root that is being read.
    private readonly byte[] latest = new byte[32];
    private int latestLength;
    private string member = "";

    private bool inString, isEscaped, isCollection, startsWithFeatures;
    private long position, depth;
    private double document, feature, allFeatures, largestFeature, most;

    private bool InFeatures => depth > 1 && member == "features";

    public static double Of(SourceFile file)
    {
        var cost = new JsonCost();
        file.Scan(cost.Read);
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
                (inString, latestLength) = (true, 0);
                return 0;
            case ':' when depth == 1:
                member = Encoding.Latin1.GetString(latest, 0, latestLength);
                return PerItem;
            case ':' or ',':
                return PerItem;
            case '{' or '[':
                depth++;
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
        most = Math.Max(most, isCollection && startsWithFeatures ? document - allFeatures + largestFeature : document);
        (document, allFeatures, largestFeature, isCollection, startsWithFeatures) = (0, 0, 0, false, false);
    }
}
