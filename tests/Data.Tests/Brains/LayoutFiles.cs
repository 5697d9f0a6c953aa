using NeuroBasis.Data.Loading;
using NeuroBasis.Data.Tests.Loading;
using NeuroBasis.Evaluation.Studies;

namespace NeuroBasis.Data.Tests.Brains;

/// <summary>What make_layouts.py writes, made once for the tests that share it.</summary>
[CollectionDefinition(nameof(LayoutFiles))]
public sealed class LayoutFiles : ICollectionFixture<LayoutFiles>, IDisposable
{
    private readonly Lazy<TempFolder> _folder = new(() =>
    {
        var folder = new TempFolder();
        var script = Locations.InRepository("tests/Data.Tests/Brains/make_layouts.py");
        ChildProcess.Run(Locations.Python, [script, folder.Path]).Succeeded();
        return folder;
    });

    public string this[string name] => _folder.Value[name];

    public void Dispose()
    {
        if (_folder.IsValueCreated)
        {
            _folder.Value.Dispose();
        }
    }

    /// <summary>Names are separated by spaces.</summary>
    internal StudyInputs Inputs(string responses, string? names = null) => new()
    {
        Responses = [.. responses.Split(' ').Select(name => this[name])],
        StimulusNames = names is null ? [] : [this[names]],
        Features = [new(this[names == "nsd.tsv" ? "numbered.csv" : "features.csv"])],
    };

    internal static async Task<Participant> Only(StudyInputs inputs) =>
        Assert.Single((await Loads.Study(inputs)).Study.Participants);
}
