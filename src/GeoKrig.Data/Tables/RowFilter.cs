using System.Globalization;
using System.Text.RegularExpressions;
using GeoKrig.Data.Tables.Text;

namespace GeoKrig.Data.Tables;

/// <summary>
/// Keeps the rows that meet a condition in the manner of SQL's. A test of a missing cell is neither true nor false.
/// </summary>
internal sealed partial class RowFilter
{
    private const string Parameter = "where";
    private const string Example = "Write it like: year = 2016 and species in ('oak', 'ash')";

    // Each test reads a whole column, and brackets recurse.
    private const int MostTokens = 400, MostValuesListed = 12;

    private readonly Table table;
    private readonly List<string> tokens;
    private int next;

    private RowFilter(Table table, string condition) =>
        (this.table, tokens) = (table, [.. Token().Matches(condition).Take(MostTokens + 1).Select(one => one.Value)]);

    private Column? FirstTested { get; set; }

    public static Table Apply(Table table, string condition)
    {
        var filter = new RowFilter(table, condition);
        var verdicts = filter.tokens.Count <= MostTokens
            ? filter.Either()
            : throw new InputException(Parameter, $"It has over {MostTokens} words and signs. Shorten it.");
        if (filter.next < filter.tokens.Count)
        {
            throw filter.Unexpected("\"and\", \"or\" or the end");
        }

        int[] rows = [.. Enumerable.Range(0, table.RowCount).Where(row => verdicts[row] == true)];
        if (rows.Length == 0 && filter.FirstTested is { } column)
        {
            var held = Enumerable.Range(0, table.RowCount).Select(column.Text).Distinct().Take(MostValuesListed + 1);
            throw table.Fault(
                $"no row meets the condition. Its column {Wording.Quote(column.Name)} holds " +
                $"{Wording.List(held.Take(MostValuesListed))}{(held.Count() > MostValuesListed ? " and more" : "")}.",
                Parameter);
        }

        return table.Pick(rows);
    }

    private static bool?[] Join(bool?[] one, bool?[] other, Func<bool?, bool?, bool?> both) =>
        [.. one.Zip(other, both)];

    private static bool?[] Not(bool?[] verdicts) => Array.ConvertAll(verdicts, verdict => !verdict);

    private static string Unquoted(string token) => token is [var quote and ('\'' or '"'), _, ..]
        ? token[1..^1].Replace($"{quote}{quote}", $"{quote}", StringComparison.Ordinal)
        : token;

    [GeneratedRegex("""'(?:[^']|'')*'|"(?:[^"]|"")*"|[<>=!]+|[^\s<>=!(),'"]+|\S""")]
    private static partial Regex Token();

    private bool?[] Either()
    {
        var verdicts = Both();
        while (Takes("or"))
        {
            verdicts = Join(verdicts, Both(), (one, other) => one | other);
        }

        return verdicts;
    }

    private bool?[] Both()
    {
        var verdicts = Term();
        while (Takes("and"))
        {
            verdicts = Join(verdicts, Term(), (one, other) => one & other);
        }

        return verdicts;
    }

    private bool?[] Term()
    {
        table.Limits.Cancellation.ThrowIfCancellationRequested();
        if (Takes("not"))
        {
            return Not(Term());
        }

        if (Takes("("))
        {
            var inner = Either();
            Expect(")");
            return inner;
        }

        var column = table.Column(Unquoted(Word("a column's name")), Parameter);
        FirstTested ??= column;
        var isNullTest = Takes("is");
        var isNegated = Takes("not");
        var verdicts = isNullTest ? Missing(column) : Test(column);
        return isNegated ? Not(verdicts) : verdicts;
    }

    private bool?[] Missing(Column column)
    {
        Expect("null");
        return [.. Enumerable.Range(0, table.RowCount).Select(row => (bool?)MissingValues.IsMissing(column.Text(row)))];
    }

    private bool?[] Test(Column column)
    {
        if (Takes("between"))
        {
            var above = Compare(column, ">=");
            Expect("and");
            return Join(above, Compare(column, "<="), (one, other) => one & other);
        }

        if (Takes("in"))
        {
            Expect("(");
            var verdicts = Compare(column, "=");
            while (Takes(","))
            {
                verdicts = Join(verdicts, Compare(column, "="), (one, other) => one | other);
            }

            Expect(")");
            return verdicts;
        }

        return tokens.ElementAtOrDefault(next) is "=" or "==" or "!=" or "<>" or "<" or "<=" or ">" or ">="
            ? Compare(column, tokens[next++])
            : throw Unexpected("=, !=, <, <=, >, >=, \"in\", \"between\" or \"is null\"");
    }

    private bool?[] Compare(Column column, string sign) => Array.ConvertAll(
        Orders(column, Word("a value"), isOrdered: sign is not ("=" or "==" or "!=" or "<>")),
        order => order is null ? (bool?)null : sign switch
        {
            "=" or "==" => order == 0,
            "!=" or "<>" => order != 0,
            "<" => order < 0,
            "<=" => order <= 0,
            ">" => order > 0,
            _ => order >= 0,
        });

    /// <summary>How each cell compares with a value: as numbers or dates where both are, and else as texts.</summary>
    private int?[] Orders(Column column, string token, bool isOrdered)
    {
        var value = Unquoted(token);
        if (double.TryParse(value, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
            && double.IsFinite(number)
            && (isOrdered || (value == token && NumberColumn.TryRead(table, column) is not null)))
        {
            return Array.ConvertAll(
                NumberColumn.Read(table, column), cell => double.IsNaN(cell) ? (int?)null : cell.CompareTo(number));
        }

        if (value is [_, _, _, _, '-', ..] && DateText.Parse(value, DateOrder.Unknown) is { } date)
        {
            // A day stands for all its hours.
            return Array.ConvertAll(
                DateColumn.Read(table, column, DateOrder.Unknown),
                cell => (value.Contains(':') ? cell : cell?.Date)?.CompareTo(date));
        }

        if (isOrdered)
        {
            throw new InputException(
                Parameter,
                $"{Wording.Quote(value)} is neither a number nor a date such as 2016-05-31, so it has no order.");
        }

        // NA is a missing cell, unless it is what was asked for.
        return
        [
            .. Enumerable.Range(0, table.RowCount).Select(row => column.Text(row).Trim()).Select(
                cell => cell.Equals(value, StringComparison.OrdinalIgnoreCase) ? 0
                    : MissingValues.IsMissing(cell) ? (int?)null : 1),
        ];
    }

    private bool Takes(string word)
    {
        var isNext = word.Equals(tokens.ElementAtOrDefault(next), StringComparison.OrdinalIgnoreCase);
        next += isNext ? 1 : 0;
        return isNext;
    }

    private void Expect(string word)
    {
        if (!Takes(word))
        {
            throw Unexpected($"\"{word}\"");
        }
    }

    private string Word(string meaning) =>
        tokens.ElementAtOrDefault(next)
            is not (null or "'" or "\"" or ['<' or '>' or '=' or '!' or '(' or ')' or ',', ..])
            ? tokens[next++]
            : throw Unexpected(meaning);

    private InputException Unexpected(string wanted) => new(
        Parameter,
        $"It needs {wanted} where it {(next < tokens.Count ? $"has {Wording.Quote(tokens[next])}" : "ends")}. " +
        Example);
}
