using NeuroBasis.Evaluation;

namespace NeuroBasis.Data.Tables.Layout;

/// <summary>Why a column may name the rows, the strongest reason first.</summary>
internal enum NameClaim
{
    Asked,
    StimulusHeading,
    NamedIndex,
    NameHeading,
    UnnamedIndex,
    Text,
    NumberedStimuli,
    Identifier,
    RowNumbers,
    FirstWholeNumbers,
    RepeatedText,
    FirstColumn,
}

/// <summary>Finds the column that names a table's rows: the one asked for, the one that holds the known names, or the likeliest.</summary>
internal sealed class NameColumnChoice
{
    private readonly TableLayout _layout;
    private readonly ReadOptions _options;
    private readonly bool _namesRepeat;
    private readonly List<(int Column, NameClaim Claim)> _claims;

    /// <param name="layout">The table.</param>
    /// <param name="options">The user's choice, and the known names.</param>
    /// <param name="holdsNoNames">For responses, whose names repeat: the columns that describe something else.</param>
    public NameColumnChoice(TableLayout layout, ReadOptions options, Func<int, bool>? holdsNoNames = null)
    {
        (_layout, _options, _namesRepeat) = (layout, options, holdsNoNames is not null);
        var columns = layout.Columns.Where(column => holdsNoNames?.Invoke(column) != true);
        var first = columns.FirstOrDefault(column => !IsIndex(column), -1);
        _claims = Asked() is { } asked ? [(asked, NameClaim.Asked)] : [.. columns
            .Select(column => (column, Claim: ClaimOf(column, column == first)))
            .Where(column => column.Claim is not null)
            .Select(column => (column.column, Claim: column.Claim!.Value))
            .OrderBy(column => column.Claim)
            .DefaultIfEmpty((0, NameClaim.FirstColumn))];
    }

    /// <summary>The choice by the headings and the first rows alone.</summary>
    public (int Column, NameClaim Claim) Likeliest => _claims[0];

    public bool HasAlternatives => _claims.Count > 1 || Likeliest.Claim == NameClaim.Asked;

    public static InputException Absent(TableLayout layout, string column, string option) => new(
        $"{layout.Path} has no column {Names.WithNear(column, layout.Header)}, which {option} asks for. " +
        $"It has {Names.List(layout.Header)}.");

    /// <summary>The likeliest of the columns that hold the known names. Finding them may take a pass over the file.</summary>
    public (int Column, NameClaim Claim) Settle()
    {
        if (_options.KnownRows is not { } known || _claims.Count == 1)
        {
            return Likeliest;
        }

        // Under a header of stimuli the rows are features, which row numbers do not name.
        var isTransposed = _options.StimuliAs == TableSide.Columns || (_options.StimuliAs is null
            && 2 * _layout.Header.Count(known.Contains) > known.Count && _claims.Exists(claim => IsHeadedText(claim.Column)));
        var mayBeNumbers = !isTransposed && known.Any(NumberText.IsNumber);
        var claims = _claims.FindAll(claim => mayBeNumbers || _layout.Column(claim.Column).IsNoNumbers);
        if (claims.Count <= 1 || _options.StimuliAs == TableSide.Columns)
        {
            return claims.Concat(_claims).First();
        }

        var lines = LinesOfKnownNames(claims, known);
        var most = lines.Max(found => found.Count);
        var best = Math.Max(0, lines.FindIndex(found => 2 * found.Count > most));
        bool Rivals(int other) => other != best && claims[best].Claim > NameClaim.NamedIndex
            && (lines[other].Count > lines[best].Count || (2 * lines[other].Count > most && claims[other].Claim == claims[best].Claim))
            && lines[other].Any(name => lines[best].GetValueOrDefault(name.Key, name.Value) != name.Value);
        return Enumerable.Range(0, claims.Count).FirstOrDefault(Rivals, -1) is >= 0 and var rival
            ? throw new InputException(
                $"{_layout.Path}: both {_layout.Label(claims[best].Column)} and {_layout.Label(claims[rival].Column)} hold " +
                "the names that are needed, on different rows. Say which one names the rows with --name-column NAME.")
            : claims[best];
    }

    private List<Dictionary<string, long>> LinesOfKnownNames(List<(int Column, NameClaim Claim)> claims, IReadOnlySet<string> known)
    {
        var lines = claims.ConvertAll(_ => new Dictionary<string, long>(Names.Comparer));
        var isOutright = claims[0].Claim < claims[1].Claim;
        foreach (var row in _layout.Rows().TakeWhile(_ => !(isOutright && lines[0].Count == known.Count)))
        {
            foreach (var (claim, found) in claims.Zip(lines))
            {
                if (row[claim.Column].Length <= Limits.NameLength && Names.FromCell(row[claim.Column]) is var name && known.Contains(name))
                {
                    found.TryAdd(name, row.Line);
                }
            }
        }

        return lines;
    }

    private int? Asked()
    {
        if (_options.NameColumn is not { } asked)
        {
            return null;
        }

        // Among counts, the word "word" may head a column beside the names'.
        var headed = _layout.Columns.Where(column => Names.Comparer.Equals(_layout.Header[column], asked))
            .OrderBy(column => !_layout.Column(column).IsNoNumbers).ToList();
        return headed is [var column, ..] ? column
            : int.TryParse(asked, out var number) && number >= 1 && number <= _layout.Header.Count ? number - 1
            : _options.NameColumnIsOptional ? null
            : throw Absent(_layout, asked, "--name-column");
    }

    private bool IsHeadedText(int column) => _layout.Column(column).IsNoNumbers
        && (Headings.IsName(_layout.Header[column]) || Headings.SideOfStimuli(_layout.Header[column]) is not null);

    private bool IsIndex(int column) => _layout.Header[column] is var heading
        && (heading.Length == 0 || Headings.IsUnnamedIndex(heading) || (Headings.MayBeIndex(heading) && column < 3));

    private NameClaim? ClaimOf(int column, bool isFirst)
    {
        var (heading, cells) = (_layout.Header[column], _layout.Column(column));
        var isNamedIndex = _layout.Source.IndexColumns.Contains(heading) && !Headings.IsUnnamedIndex(heading);
        if (cells.IsNoNumbers)
        {
            return Headings.IsStimulus(heading) ? NameClaim.StimulusHeading
                : isNamedIndex ? NameClaim.NamedIndex
                : _namesRepeat && Headings.IsIdentifier(heading) ? NameClaim.Text
                : Headings.IsName(heading) ? NameClaim.NameHeading
                : Headings.IsUnnamedIndex(heading) ? NameClaim.UnnamedIndex
                : (_namesRepeat ? cells.DistinctCount == 1 : cells.MostlyRepeats) ? NameClaim.RepeatedText
                : cells.IsText || isFirst || column == 0 ? NameClaim.Text
                : NameClaim.FirstWholeNumbers;
        }

        if (isNamedIndex || !(isFirst || column == 0 || Headings.MayLabelRows(heading)))
        {
            return isNamedIndex ? NameClaim.NamedIndex : null;
        }

        // Numbers under "name" or "item" are a word's counts, unless they come first.
        var isLeading = isFirst || column == 0;
        return !cells.IsWholeNumbers ? (isLeading ? NameClaim.FirstColumn : null)
            : Headings.IsStimulus(heading) && (isLeading || _namesRepeat) ? NameClaim.StimulusHeading
            : Headings.IsName(heading) && column == 0 && !_namesRepeat && !EndsWithIndex() ? NameClaim.NameHeading
            : !isLeading && !_namesRepeat && cells.MostlyRepeats ? null
            : Headings.IsStimulus(heading) ? NameClaim.NumberedStimuli
            : Headings.IsIdentifier(heading) || (Headings.IsName(heading) && (isLeading || _namesRepeat)) ? NameClaim.Identifier
            : IsIndex(column) ? NameClaim.RowNumbers
            : NameClaim.FirstWholeNumbers;
    }

    // In Parquet, pandas puts the index last, so the first column is a feature like any other.
    private bool EndsWithIndex() => Headings.IsUnnamedIndex(_layout.Header[^1]) && _layout.Column(_layout.Header.Count - 1).IsNoNumbers;
}
