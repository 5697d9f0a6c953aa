using System.Text.RegularExpressions;
using NeuroBasis.Reporting.Figures;
using NeuroBasis.Reporting.Tables;

namespace NeuroBasis.Reporting.Pages;

/// <summary>
/// Participants' names as pages show them: <c>sub-01_task-words_desc-betas</c> becomes <c>sub-01</c>, since the other parts
/// are the same for everyone. File names and CSV files keep the full names.
/// </summary>
internal sealed class ShortNames
{
    private const int LongestKept = 12;

    private readonly Dictionary<string, string> _shortened;
    private readonly Regex? _anyFullName;

    public ShortNames(IReadOnlyList<string> names)
    {
        var parts = names.Select(name => name.Split('_')).ToList();
        var common = parts.SelectMany(own => own.Distinct()).CountBy(part => part)
            .Where(part => part.Value == names.Count && !IsSubject(part.Key)).Select(part => part.Key).ToHashSet();
        List<string> labels = [.. parts.Select(own => string.Join('_', own.Where(part => !common.Contains(part))))];
        var areUsable = names.Any(name => name.Length > LongestKept)
            && !labels.Contains("") && labels.Distinct().Count() == names.Count;
        Labels = areUsable ? labels : names;
        _shortened = names.Zip(Labels).Where(name => name.First != name.Second).ToDictionary();

        // A name within a longer word or a path is a file's, and stays whole.
        var choices = string.Join('|', _shortened.Keys.OrderByDescending(name => name.Length).Select(Regex.Escape));
        _anyFullName = _shortened.Count == 0 ? null : new Regex($@"(?<![\w/\\-])(?:{choices})(?![\w/\\-]|\.\w)");

        static bool IsSubject(string part) => part.StartsWith("sub-", StringComparison.Ordinal);
    }

    /// <summary>One per name, all distinct.</summary>
    public IReadOnlyList<string> Labels { get; }

    public bool Shortens => _shortened.Count > 0;

    /// <summary>
    /// The page with every full name in its text shortened. Drawings take <see cref="Labels"/> when they are made.
    /// </summary>
    public Page In(Page page) => !Shortens ? page : page with
    {
        Title = In(page.Title),
        Opening = [.. page.Opening.Select(In)],
        Brief = page.Brief?.Select(In).ToList(),
        Sections = [.. page.Sections.Select(section => section with { Blocks = [.. section.Blocks.Select(In)] })],
    };

    private string In(string text) => _anyFullName!.Replace(text, name => _shortened[name.Value]);

    private Block In(Block block) => block switch
    {
        Paragraph paragraph => new Paragraph(In(paragraph.Text)),
        Notice notice => new Notice(In(notice.Text)),
        Bullets bullets => new Bullets([.. bullets.Items.Select(item => In(item))]),
        Links links => new Links([.. links.Items.Select(link => link with { Text = In(link.Text) })]),
        Figure figure => new Figure(figure.Name, In(figure.Caption), figure.Drawing) { Choice = figure.Choice },
        ReportTable { KeepsFullNames: false } table => table with
        {
            Caption = In(table.Caption),
            Header = [.. table.Header.Select(title => In(title))],
            Rows = [.. table.Rows.Select(row => Array.ConvertAll(row, cell => cell with { Text = In(cell.Text) }))],
        },
        _ => block,
    };
}
