using NeuroBasis.Evaluation;

namespace NeuroBasis.Data.Tables.Layout;

/// <summary>Finds the column that names the rows: the one asked for, the one with the known names, or the likeliest.</summary>
internal sealed class NameColumnChoice
{
    private readonly TableLayout _layout;
    private readonly ReadOptions _options;
    private readonly List<(int Column, NameClaim Claim)> _claims;

    /// <param name="layout">The table.</param>
    /// <param name="options">The user's choice, and the known names.</param>
    /// <param name="holdsNoNames">For responses, whose names repeat: the columns that describe something else.</param>
    public NameColumnChoice(TableLayout layout, ReadOptions options, Func<int, bool>? holdsNoNames = null)
    {
        (_layout, _options) = (layout, options);
        _claims = Asked() is { } asked
            ? [(asked, NameClaim.Asked)]
            : new NameClaims(layout, namesRepeat: holdsNoNames is not null)
                .Of(layout.Columns.Where(column => holdsNoNames?.Invoke(column) != true));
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
        var claims = _claims.FindAll(claim => mayBeNumbers || _layout.HoldsNames(claim.Column));
        if (claims.Count <= 1 || _options.StimuliAs == TableSide.Columns)
        {
            return claims.Concat(_claims).First();
        }

        var lines = LinesOfKnownNames(claims, known);
        var most = lines.Max(found => found.Count);
        var best = Math.Max(0, lines.FindIndex(found => 2 * found.Count > most));
        var areRowNumbers = claims[best].Claim == NameClaim.RowNumbers && _layout.Column(claims[best].Column).IsRowNumbers;
        bool IsAsGood(int other) => lines[other].Count > lines[best].Count
            || (claims[other].Claim == claims[best].Claim && 2 * lines[other].Count > most)
            || (areRowNumbers && 4 * lines[other].Count >= 3 * most);
        bool Rivals(int other) => other != best && claims[best].Claim > NameClaim.NamedIndex && IsAsGood(other)
            && lines[other].Any(name => lines[best].GetValueOrDefault(name.Key, name.Value) != name.Value);
        return Enumerable.Range(0, claims.Count).FirstOrDefault(Rivals, -1) is >= 0 and var rival
            ? throw new InputException(
                $"{_layout.Path}: both {_layout.Label(claims[best].Column)} and {_layout.Label(claims[rival].Column)} hold " +
                "the names that are needed, on different rows. Say which one names the rows with --name-column NAME.")
            : claims[best];
    }

    private List<Dictionary<string, long>> LinesOfKnownNames(
        List<(int Column, NameClaim Claim)> claims, IReadOnlySet<string> known)
    {
        var lines = claims.ConvertAll(_ => new Dictionary<string, long>(Names.Comparer));
        var isOutright = claims[0].Claim < claims[1].Claim;
        foreach (var row in _layout.Rows().TakeWhile(_ => !(isOutright && lines[0].Count == known.Count)))
        {
            foreach (var (claim, found) in claims.Zip(lines))
            {
                if (Names.FromCell(row[claim.Column]) is var name && known.Contains(name))
                {
                    found.TryAdd(name, row.Line);
                }
            }
        }

        // A feature's counts meet a few numbered stimuli by accident.
        var expected = Math.Min(known.Count, _layout.SampledRowCount);
        return [.. claims.Zip(
            lines, (claim, found) => claim.Claim == NameClaim.Digits && 2 * found.Count <= expected ? [] : found)];
    }

    private int? Asked()
    {
        if (_options.NameColumn is not { } asked)
        {
            return null;
        }

        // Among counts, the word "word" may head a column beside the names'.
        var headed = _layout.Columns.Where(column => Names.Comparer.Equals(_layout.Header[column], asked))
            .OrderBy(column => !_layout.HoldsNames(column)).ToList();
        return headed is [var column, ..] ? column
            : int.TryParse(asked, out var number) && number >= 1 && number <= _layout.Header.Count ? number - 1
            : _options.NameColumnIsOptional ? null
            : throw Absent(_layout, asked, "--name-column");
    }

    private bool IsHeadedText(int column) => _layout.HoldsNames(column)
        && (column == 0 || Headings.IsName(_layout.Header[column]) || Headings.SideOfStimuli(_layout.Header[column]) is not null);
}
