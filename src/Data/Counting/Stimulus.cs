using NeuroBasis.Data.Tables;
using NeuroBasis.Evaluation;

namespace NeuroBasis.Data.Counting;

/// <summary>A row of the table, and the tokens that count as it.</summary>
internal sealed record Stimulus(string Name, IReadOnlyList<string> Forms)
{
    private const string MitchellForms = """
        airplane airplanes, ant ants, apartment apartments, arch arches, arm arms, barn barns, bear bears, bed beds, bee bees,
        beetle beetles, bell bells, bicycle bicycles, bottle bottles, butterfly butterflies, car cars, carrot carrots, cat cats,
        celery, chair chairs, chimney chimneys, chisel chisels, church churches, closet closets, coat coats, corn, cow cows,
        cup cups, desk desks, dog dogs, door doors, dress dresses, dresser dressers, eye eyes, fly flies, foot feet, glass glasses,
        hammer hammers, hand hands, horse horses, house houses, igloo igloos, key keys, knife knives, leg legs, lettuce lettuces,
        pants, pliers, refrigerator refrigerators, saw saws, screwdriver screwdrivers, shirt shirts, skirt skirts, spoon spoons,
        table tables, telephone telephones, tomato tomatoes, train trains, truck trucks, watch watches, window windows
        """;

    /// <summary>The 60 nouns of Mitchell et al., with their plurals.</summary>
    public static IReadOnlyList<Stimulus> MitchellNouns { get; } =
        [.. MitchellForms.Split(',').Select(Tokenizer.Split).Select(forms => new Stimulus(forms[0], forms))];

    /// <summary>Reads lines such as "knife,knives": a name, which is a form too if it is one token, then other forms.</summary>
    public static IReadOnlyList<Stimulus> ReadAll(string path, ReadOptions options)
    {
        var stimuli = new List<Stimulus>();
        var (names, owners) = (Names.SetOf([]), new Dictionary<string, string>(StringComparer.Ordinal));
        var lines = TextInput.ReadAll(path, options);
        foreach (var (index, line) in lines.ReplaceLineEndings("\n").Split('\n').Index())
        {
            var cells = Cells(line);
            if (cells.Length == 0 || (stimuli.Count == 0 && IsHeader(cells)))
            {
                continue;
            }

            var place = $"{path}, line {index + 1}";
            var stimulus = Parse(place, cells);
            if (!names.Add(stimulus.Name))
            {
                throw new InputException($"{place}: {Names.Quote(stimulus.Name)} is listed again. Put all its forms on one line.");
            }

            if (stimulus.Forms.FirstOrDefault(form => !owners.TryAdd(form, stimulus.Name)) is { } shared)
            {
                throw new InputException($"{place}: '{shared}' is already a form of {Names.Quote(owners[shared])}. Remove one.");
            }

            stimuli.Add(stimulus);
            Limits.Require(stimuli.Count, Limits.Stimuli, path, "stimuli");
        }

        return stimuli.Count > 0 ? stimuli : throw new InputException($"{path} lists no stimuli. Write lines such as: knife,knives");
    }

    private static string[] Cells(string line) => line.TrimStart() is ['#', ' ', ..] or ['`', '`', '`', ..] or ['s', 'e', 'p', '=', ..]
        ? []
        : [.. line.Split(',', ';', '\t', '|').Select(cell => Names.FromCell(cell.Trim().Trim('"'))).Where(cell => cell.Length > 0)];

    private static bool IsHeader(string[] cells) =>
        Names.Key(cells[0]) is "stimulus" or "stimuli"
        || (Names.Key(cells[0]) is "word" or "noun" or "name" or "singular" && cells is [_, var second, ..]
            && Names.Key(second) is "form" or "forms" or "plural");

    private static Stimulus Parse(string place, string[] cells)
    {
        var forms = new List<string>();
        foreach (var (index, cell) in cells.Index())
        {
            if (Tokenizer.Split(cell) is [var token] && token.Length == cell.Length)
            {
                forms.Add(token);
            }
            else if (index > 0 || cells.Length == 1)
            {
                throw new InputException(
                    $"{place}: {Names.Quote(cell)} is not one run of at most {Tokenizer.LongestToken} letters and digits, so no token " +
                    "can match it. Separate forms with commas (knife,knives), and follow a longer name with its forms (ice cream,gelato).");
            }
        }

        return new Stimulus(cells[0], [.. forms.Distinct()]);
    }
}
