namespace NeuroBasis.Data.Counting;

/// <summary>A row of the table, and the folded words and phrases that count as it.</summary>
internal sealed record Stimulus(string Name, IReadOnlyList<string> Forms)
{
    private const string MitchellForms = """
        airplane airplanes, ant ants, apartment apartments, arch arches, arm arms, barn barns, bear bears, bed beds,
        bee bees, beetle beetles, bell bells, bicycle bicycles, bottle bottles, butterfly butterflies, car cars,
        carrot carrots, cat cats, celery, chair chairs, chimney chimneys, chisel chisels, church churches, closet closets,
        coat coats, corn, cow cows, cup cups, desk desks, dog dogs, door doors, dress dresses, dresser dressers, eye eyes,
        fly flies, foot feet, glass glasses, hammer hammers, hand hands, horse horses, house houses, igloo igloos, key keys,
        knife knives, leg legs, lettuce lettuces, pants, pliers, refrigerator refrigerators, saw saws,
        screwdriver screwdrivers, shirt shirts, skirt skirts, spoon spoons, table tables, telephone telephones,
        tomato tomatoes, train trains, truck trucks, watch watches, window windows
        """;

    /// <summary>The 60 nouns of Mitchell et al., with their plurals.</summary>
    public static IReadOnlyList<Stimulus> MitchellNouns { get; } =
        [.. MitchellForms.Split(',').Select(Tokenizer.Split).Select(forms => new Stimulus(forms[0], forms))];
}
