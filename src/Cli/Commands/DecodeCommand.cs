using System.CommandLine;
using NeuroBasis.Cli.Inputs;
using NeuroBasis.Cli.Models;
using NeuroBasis.Cli.Running;
using NeuroBasis.Cli.Terminal;
using NeuroBasis.Data.Loading;
using NeuroBasis.Data.Output;
using NeuroBasis.Pipeline.Models;
using NeuroBasis.Reporting;

namespace NeuroBasis.Cli.Commands;

internal sealed class DecodeCommand
{
    private const string Example =
        "neurobasis decode --model runs/mine --participant sub-01 --responses new.nii.gz --word-list nouns.txt --out words.csv";

    private const int PrintedImages = 20;
    private const int PrintedWords = 5;

    private static readonly int[] TopCounts = [1, 5, 10];

    private readonly ModelOptions _model = new("to choose among");
    private readonly ResponseOptions _responses = new();

    private readonly Option<string> _dataset =
        NewOption.One("--dataset", "NAME|MANIFEST", "Instead of --responses: the participant's images in a data set or study.");

    private readonly Option<int?> _top =
        RunOptions.Count("--top", $"The words to list for each image. Default: {Decoder.UsualTop}.", int.MaxValue);

    private readonly Option<bool> _average = new("--average")
    {
        Description = "Average the presentations of each stimulus first, as a study does.",
    };

    private readonly Option<string> _out =
        NewOption.One("--out", "FILE", "A CSV file with the columns image, rank, word and cosine.");

    public Command Create()
    {
        var command = new Command("decode", "Rank candidate words for each new image of a participant who has a model.");
        _model.AddTo(command, [.. _responses.OfImages, _dataset, _average, _top, _out]);
        return command.Does(Example, DecodeAsync);
    }

    private static IEnumerable<string> Lines(Decoding decoding)
    {
        yield return $"The best of {Format.Count(decoding.Candidates, "word")} for each image:";
        foreach (var image in decoding.Images.Take(PrintedImages))
        {
            var words = image.Best.Take(PrintedWords).Select(best => $"{best.Word} {Format.Number(best.Cosine, "0.00")}");
            var rank = image.Own is { } own ? $" (rank {Format.Count(own.Rank)})" : "";
            yield return $"  {image.Label}{rank}: {string.Join(", ", words)}";
        }

        if (decoding.Images.Count > PrintedImages)
        {
            yield return $"  and {Format.Count(decoding.Images.Count - PrintedImages)} more images, which --out saves.";
        }

        if (decoding.RankAccuracy is { } accuracy)
        {
            var ranks = decoding.Ranked.Select(image => image.Own!.Rank).ToList();
            var shares = TopCounts.Select(top => $"top-{top} {Format.Number(ranks.Average(rank => rank <= top ? 1.0 : 0))}");
            yield return $"Rank accuracy over {Format.Count(ranks.Count, "named image")}: {Format.Number(accuracy)}, where " +
                "chance is 0.5.";
            yield return $"Share with their own word among the best: {string.Join(", ", shares)}.";
        }
    }

    private async Task<ExitCode> DecodeAsync(Invocation invocation)
    {
        var arguments = invocation.Arguments;
        var inputs = _responses.Bind(arguments, _model.Inputs(arguments)) with
        {
            Dataset = StudyInputs.Canonical(arguments.GetValue(_dataset)),
        };
        var output = arguments.GetValue(_out);
        if (output is not null)
        {
            _model.CheckOutput(
                arguments, output, [.. inputs.Responses, .. inputs.StimulusNames, inputs.ImageTable, inputs.StimulusTable]);
        }

        var decoder = new Decoder(_model.Model(arguments), inputs)
        {
            Top = arguments.GetValue(_top) ?? Decoder.UsualTop,
            Averages = arguments.GetValue(_average),
            AbsentIsZero = _model.AbsentIsZero(arguments),
        };
        var words = _model.Words(arguments, inputs.ReadOptions with { Warn = invocation.Warn });
        var decoding = await decoder.DecodeAsync(words, invocation.Progress, invocation.Cancellation);
        decoding.Readings.ToList().ForEach(invocation.Note);
        invocation.Print(string.Join('\n', Lines(decoding).Select(line => SafeText.Printable(line))));
        if (output is not null)
        {
            CsvOutput.Write(output, decoding.Matches.Columns.Select(column => column.Name), decoding.Matches.Rows);
            invocation.Note($"Wrote the best words of {Format.Count(decoding.Images.Count, "image")} to {output}");
        }

        decoding.Warnings.ToList().ForEach(invocation.Warn);
        return ExitCode.Done;
    }
}
