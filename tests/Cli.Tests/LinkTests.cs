using System.Text.RegularExpressions;

namespace NeuroBasis.Cli.Tests;

public partial class LinkTests
{
    [Fact]
    public void No_link_in_the_readme_the_docs_or_the_reports_is_dead()
    {
        var pages = new[] { "docs", "reports" }
            .SelectMany(folder => Directory.GetFiles(Locations.InRepository(folder), "*", SearchOption.AllDirectories))
            .Where(file => Path.GetExtension(file) is ".md" or ".html")
            .Append(Locations.InRepository("README.md"));

        var links = pages.SelectMany(
            page => Link().Matches(File.ReadAllText(page)), (page, link) => (Page: page, To: link.Groups["to"].Value))
            .Where(link => !link.To.Contains(':', StringComparison.Ordinal)).ToList();

        Assert.InRange(links.Count, 100, int.MaxValue);
        Assert.Empty(links.Where(link => !Leads(link.Page, link.To)).Select(link => $"{Path.GetFileName(link.Page)}: {link.To}"));
    }

    private static bool Leads(string page, string to)
    {
        var parts = to.Split('#');
        var target = parts[0].Length == 0 ? page : Path.Combine(Path.GetDirectoryName(page)!, Uri.UnescapeDataString(parts[0]));
        return Path.Exists(target) && (parts.Length == 1 || Anchors(target).Contains(parts[1]));
    }

    private static IEnumerable<string> Anchors(string page) => Path.GetExtension(page) == ".html"
        ? Id().Matches(File.ReadAllText(page)).Select(id => id.Groups[1].Value)
        : File.ReadLines(page).Where(line => line.StartsWith('#'))
            .Select(heading => NotInAnchor().Replace(heading.TrimStart('#', ' ').ToLowerInvariant(), "").Replace(' ', '-'));

    [GeneratedRegex("""\]\((?<to>[^)\s]+)\)|(?:href|src)="(?<to>[^"]+)"(?=[ >/])""")]
    private static partial Regex Link();

    [GeneratedRegex(" id=\"([^\"]+)\"")]
    private static partial Regex Id();

    [GeneratedRegex(@"[^\w -]")]
    private static partial Regex NotInAnchor();
}
