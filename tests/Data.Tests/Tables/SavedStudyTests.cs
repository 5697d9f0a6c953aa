using NeuroBasis.Data.Loading;
using NeuroBasis.Data.Tests.Loading;
using NeuroBasis.Evaluation;

namespace NeuroBasis.Data.Tests.Tables;

/// <summary>However a study is saved, it loads as the numbers that were written, or is refused.</summary>
public class SavedStudyTests
{
    private const int Studies = 300;

    [Fact]
    public async Task A_study_saved_in_any_way_gives_the_clean_result_or_an_error()
    {
        var (faults, asked) = (new List<string>(), 0);
        for (var seed = 0; seed < Studies; seed++)
        {
            using var folder = new TempFolder();
            var study = new SavedStudy(seed, folder);
            var inputs = await study.SaveAsync();
            var (plain, dropping) = (await Outcome(study, inputs), await Outcome(study, inputs with { DropMissing = true }));
            var isOpen = dropping.Contains("Say wh", StringComparison.Ordinal) && study.Overlap > 0;
            var settled = await Outcome(study, inputs with { DropMissing = true, ReadOptions = study.Settled });
            var expected = study.Missing is null ? "clean" : $"lacks 1 of the study's stimuli: '{study.Missing}'";
            if (settled != "clean" || (isOpen ? plain != dropping : dropping != "clean" || !plain.Contains(expected)))
            {
                faults.Add($"Seed {seed}, {study}: {plain}; dropping: {dropping}; with options: {settled}");
            }

            asked += isOpen ? 1 : 0;
        }

        Assert.True(faults.Count == 0, string.Join('\n', faults));

        // Most of these studies have nearly all stimuli among their words, and still most need no option.
        Assert.InRange(asked, 1, Studies / 4);
    }

    /// <summary>"clean", what differs from the numbers that were written, or the error.</summary>
    private static async Task<string> Outcome(SavedStudy study, StudyInputs inputs)
    {
        LoadedStudy loaded;
        try
        {
            loaded = await Loads.Study(inputs);
        }
        catch (InputException error)
        {
            return error.Message;
        }

        var (stimuli, table, person) = (loaded.Study.Stimuli, loaded.Features[0], loaded.Study.Participants[0]);
        var images = person.Presentations.SelectMany(run => run).Select(value => (double)value);
        IEnumerable<double> Written(int run) => stimuli.SelectMany(name => study.Images[name][run]);
        return !stimuli.ToHashSet().SetEquals(study.Stimuli.Where(name => name != study.Missing)) ? "OTHER STIMULI"
            : !table.Words.Order().SequenceEqual(study.Words.Order()) ? "OTHER WORDS"
            : !table.Cells.SequenceEqual(stimuli.SelectMany(name => table.Words.Select(word => study.Features[(name, word)])))
                ? "OTHER FEATURES"
            : !images.SequenceEqual([.. Written(0), .. Written(1)]) ? "OTHER IMAGES"
            : "clean";
    }
}
