using System.Net;
using System.Text.RegularExpressions;

namespace GeoKrig.Reports.Pages;

/// <summary>The one way in which text enters a page.</summary>
internal static partial class Html
{
    /// <summary>Text made safe for an element or a quoted attribute. Control characters become spaces.</summary>
    public static string Escape(string text) =>
        WebUtility.HtmlEncode(string.Concat(text.Select(c => char.IsControl(c) && c is not ('\n' or '\t') ? ' ' : c)));

    /// <summary>An element that holds text; nothing at all where the text is missing.</summary>
    public static string Element(string tag, string? text, string? style = null) =>
        text is null ? "" : $"<{tag}{Class(style)}>{Escape(text)}</{tag}>";

    public static string Class(string? style) => style is null ? "" : $" class=\"{style}\"";

    /// <summary>Changes the text between the tags of elements that were made here.</summary>
    public static string Reword(string html, Func<string, string> reword) =>
        BetweenTags().Replace(html, text => Escape(reword(WebUtility.HtmlDecode(text.Value))));

    [GeneratedRegex("(?<=>)[^<]+")]
    private static partial Regex BetweenTags();
}
