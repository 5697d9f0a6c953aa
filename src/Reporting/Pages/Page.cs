namespace NeuroBasis.Reporting.Pages;

/// <summary>A part of a page: one of those below, a table or a figure. All text is plain; writers escape it.</summary>
internal abstract record Block
{
    public static implicit operator Block(string text) => new Paragraph(text);
}

internal sealed record Paragraph(string Text) : Block;

/// <summary>The result itself, in large type.</summary>
internal sealed record Headline(string Text) : Block;

/// <summary>A caveat that no reader should miss.</summary>
internal sealed record Notice(string Text) : Block;

internal sealed record Bullets(IReadOnlyList<string> Items) : Block;

internal sealed record Term(string Name, string Meaning);

/// <summary>What a page's words mean, in small print.</summary>
internal sealed record Terms(IReadOnlyList<Term> Items) : Block;

internal sealed record CodeLine(string Text) : Block;

/// <summary>A label, and a file by its path in the run folder.</summary>
internal sealed record Link(string Text, string Path)
{
    /// <summary>For a file that comes with the page: writes it to the given place.</summary>
    public Action<string>? Write { get; init; }
}

internal sealed record Links(IReadOnlyList<Link> Items) : Block;

internal sealed record Section(string Title, IReadOnlyList<Block> Blocks)
{
    /// <summary>Whether standard output has this section too, less its figures, links and folded tables.</summary>
    public bool Printed { get; init; }

    /// <summary>Whether the HTML page shows only the title until the reader opens it.</summary>
    public bool Folded { get; init; }

    public static IEnumerable<Section> Fold(params IEnumerable<Section> sections) =>
        sections.Select(section => section with { Folded = true });
}

/// <summary>A report, from which the HTML page, its Markdown and the terminal's text are all written.</summary>
/// <param name="Title">The heading.</param>
/// <param name="Opening">What comes before the contents: the finding and notices.</param>
/// <param name="Sections">Those without blocks are left out.</param>
internal sealed record Page(string Title, IReadOnlyList<Block> Opening, IReadOnlyList<Section> Sections)
{
    public const string IndexPath = "index.html";

    public IReadOnlyList<Section> Sections { get; init; } = [.. Sections.Where(section => section.Blocks.Count > 0)];

    /// <summary>What a terminal ends with, if not the opening.</summary>
    public IReadOnlyList<Block>? Brief { get; init; }

    /// <summary>A participant's file name, which also names their subfolders. Null for the run's main page.</summary>
    public string? Participant { get; init; }

    /// <summary>A short caveat that every saved table and figure carries, since those travel without the page.</summary>
    public string? Stamp { get; init; }

    /// <summary>How the page shortens its participants' names. Null to leave them.</summary>
    public ShortNames? Names { get; init; }

    /// <summary>The page as readers see it.</summary>
    public Page Shown => Names?.In(this) ?? this;

    public string Path => Participant is null ? IndexPath : ParticipantPath(Participant);

    public IEnumerable<Block> Blocks => Opening.Concat(Sections.SelectMany(section => section.Blocks));

    public static string ParticipantPath(string fileName) => $"participants/{fileName}.html";

    public string TablePath(string name, string extension) => AssetPath("tables", $"{name}.{extension}");

    public string FigurePath(string name) => AssetPath("figures", name + ".svg");

    /// <summary>The relative address of a file in the run folder, as seen from this page.</summary>
    public string Address(string path) =>
        (Participant is null ? "" : "../") + string.Join('/', path.Split('/').Select(Uri.EscapeDataString));

    private string AssetPath(string kind, string file) => Participant is null ? $"{kind}/{file}" : $"{kind}/{Participant}/{file}";
}
