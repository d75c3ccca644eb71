using System.CommandLine;
using GeoKrig.Geostatistics;

namespace GeoKrig.Cli.Commands;

/// <summary>Turns what is wrong with a command line into one message.</summary>
internal static class Usage
{
    public static void Check(ParseResult line)
    {
        var command = line.CommandResult.Command;
        if (FaultOf(line, command) is { } fault)
        {
            var name = command.Subcommands.Count > 0 ? "geokrig" : $"geokrig {command.Name}";
            throw new InputException(null, $"{fault} See '{name} --help'.");
        }
    }

    /// <summary>" Did you mean …?" for the known word nearest to a mistyped one; empty where none is near.</summary>
    public static string Suggestion(string typed, IEnumerable<string> known)
    {
        typed = typed.TrimStart('-').ToLowerInvariant();
        var (best, least) = ("", 2 + (typed.Length / 4));
        foreach (var word in known)
        {
            var bare = word.TrimStart('-');
            var sharesStart = bare.AsSpan().CommonPrefixLength(typed) >= Math.Clamp(typed.Length - 3, 3, 6);
            var distance = Math.Min(EditDistance(typed, bare), sharesStart ? 1 + (typed.Length / 4) : int.MaxValue);
            (best, least) = distance < least ? (word, distance) : (best, least);
        }

        return best.Length > 0 ? $" Did you mean {best}?" : "";
    }

    private static string? FaultOf(ParseResult line, Command command)
    {
        // The parser takes an unknown flag for a positional argument while one is still wanted.
        var loose = command.Arguments
            .SelectMany(argument => line.GetResult(argument)?.Tokens ?? [])
            .Select(token => token.Value)
            .Where(word => word.StartsWith("--", StringComparison.Ordinal))
            .Concat(line.UnmatchedTokens)
            .ToList();
        if (command.Subcommands.Count > 0 && loose is [var name, ..] && !name.StartsWith('-'))
        {
            return $"There is no command '{name}'.{Suggestion(name, command.Subcommands.Select(known => known.Name))}";
        }

        if (loose.Find(word => word.StartsWith('-'))?.Split('=')[0] is { } flag)
        {
            var flags = command.Options.Select(known => known.Name).Append("--server").Append("--help");
            return $"There is no option {flag}.{Suggestion(flag, flags)}";
        }

        if (loose is [var extra, ..])
        {
            return $"'{extra}' belongs to no option. Put quotes round a value with spaces, and commas in a list.";
        }

        if (command.Subcommands.Count > 0)
        {
            return "Name a command.";
        }

        foreach (var option in command.Options.Where(option => option.Arity.MinimumNumberOfValues > 0))
        {
            if (line.GetResult(option) is { } given && given.IdentifierTokenCount > given.Tokens.Count)
            {
                return $"{option.Name} needs a value.";
            }
        }

        var lacking = command.Arguments.FirstOrDefault(argument => line.GetResult(argument)?.Tokens is null or []);
        return lacking is { Arity.MinimumNumberOfValues: > 0 }
            ? $"{lacking.Name} is required. {lacking.Description}"
            : line.Errors.Count > 0 ? line.Errors[0].Message : null;
    }

    /// <summary>The fewest insertions, deletions, changes and swaps that turn one word into another.</summary>
    private static int EditDistance(string a, string b)
    {
        var cost = new int[a.Length + 1][];
        for (var i = 0; i <= a.Length; i++)
        {
            cost[i] = new int[b.Length + 1];
            for (var j = 0; j <= b.Length; j++)
            {
                if (i == 0 || j == 0)
                {
                    cost[i][j] = i + j;
                    continue;
                }

                var change = cost[i - 1][j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1);
                cost[i][j] = Math.Min(change, Math.Min(cost[i - 1][j], cost[i][j - 1]) + 1);
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                {
                    cost[i][j] = Math.Min(cost[i][j], cost[i - 2][j - 2] + 1);
                }
            }
        }

        return cost[a.Length][b.Length];
    }
}
