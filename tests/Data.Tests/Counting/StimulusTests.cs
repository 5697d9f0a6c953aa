using NeuroBasis.Data.Counting;
using NeuroBasis.Data.Tables;
using static NeuroBasis.Data.Tests.Arrays.ArraySamples;

namespace NeuroBasis.Data.Tests.Counting;

public sealed class StimulusTests
{
    [Theory]
    [InlineData("knife,knives\nice cream,gelato\ncorn\n")]
    [InlineData("\uFEFFStimulus;Forms\r\n\r\nknife ; KNIVES;;\r\n\"ice cream\";\"gelato\"\r\ncorn;corn")]
    [InlineData("# My nouns\nword\tplural\nknife\tknives\nice  cream\tgelato\ncorn\t\n")]
    [InlineData("My nouns\ncategory,plural,noun\ntool,knives,knife\nfood,gelato,ice cream\nfood,,corn\n")]
    public void Lists_as_people_save_them_give_the_same_forms(string text) =>
        Assert.Equal(
            ["knife=knife+knives", "ice cream=ice cream+gelato", "corn=corn"],
            Read(text).Select(stimulus => $"{stimulus.Name}={string.Join('+', stimulus.Forms)}"));

    [Theory]
    [InlineData("cat cats", "line 1: 'cat cats' would be counted as a phrase")]
    [InlineData("cat\nc++", "line 2: 'c++' is not 1 to 10 runs")]
    [InlineData("St. Bernard", "so no text can match it")]
    [InlineData("ice cream\nsorbet,Ice-Cream", "'ice-cream' is already a form of 'ice cream'")]
    [InlineData("cat\nCat,cats", "line 2: 'Cat' is listed again")]
    [InlineData("glass,glasses\nglasses", "'glasses' is already a form of 'glass'")]
    [InlineData("\n", "lists no stimuli")]
    public void A_form_that_could_not_count_is_refused(string text, string expected) => AssertRefused(expected, () => Read(text));

    [Theory]
    [InlineData("T-Shirt,t shirt,tee", "t-shirt", "tee")]
    [InlineData("shirt,t-shirt", "shirt")]
    [InlineData("bat (animal),bat", "bat")]
    [InlineData("İnek,ΣΚΎΛΟΣ", "inek", "σκύλος")]
    public void No_text_counts_twice_for_one_stimulus(string line, params string[] forms) =>
        Assert.Equal(forms, Assert.Single(Read(line)).Forms);

    [Fact]
    public void The_default_stimuli_are_the_nouns_of_the_built_in_data() =>
        Assert.Equal(
            File.ReadAllLines(Locations.InRepository("data/allData-row-order.txt")).Order(StringComparer.Ordinal),
            Stimulus.MitchellNouns.Select(stimulus => stimulus.Name));

    private static IReadOnlyList<Stimulus> Read(string text)
    {
        using var folder = new TempFolder();
        return StimulusList.Read(folder.Write("nouns.txt", text), ReadOptions.Default);
    }
}
