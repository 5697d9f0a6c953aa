using System.Buffers;
using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using NeuroBasis.Data.Tables;
using NeuroBasis.Evaluation;

namespace NeuroBasis.Data.Counting;

/// <summary>
/// The text of JSON records, with a blank line after each. The records may follow one another, as in JSON Lines, or fill an
/// array. Only one string at a time has to fit in memory.
/// </summary>
/// <param name="json">UTF-8.</param>
/// <param name="path">The file, for messages.</param>
/// <param name="repair">Decodes bytes that are not UTF-8.</param>
/// <param name="settings">Names the field that holds a record's text.</param>
internal sealed class JsonTextStream(Stream json, string path, Encoding repair, CountSettings settings) : ForwardStream
{
    private const int MostStringBytes = 256 << 20;

    private readonly byte[] _field = Encoding.UTF8.GetBytes(settings.TextField);
    private readonly ArrayBufferWriter<byte> _text = new();
    private readonly List<string> _firstFields = [];
    private JsonReaderState _state = new(new JsonReaderOptions { AllowMultipleValues = true });
    private byte[] _input = new byte[1 << 16];
    private int _unparsed;
    private int _textTaken;
    private bool _hasStarted;
    private bool _hasEnded;

    // Records lie at depth 0, or at 1 in an array.
    private int _recordDepth;
    private bool _isAtField;
    private long _records;
    private long _texts;

    public override int Read(Span<byte> buffer)
    {
        while (_textTaken == _text.WrittenCount && !_hasEnded)
        {
            _text.ResetWrittenCount();
            _textTaken = 0;
            ParseMore();
        }

        var count = Math.Min(buffer.Length, _text.WrittenCount - _textTaken);
        _text.WrittenSpan.Slice(_textTaken, count).CopyTo(buffer);
        _textTaken += count;
        return count;
    }

    protected override void Dispose(bool disposing)
    {
        json.Dispose();
        base.Dispose(disposing);
    }

    private void ParseMore()
    {
        if (_unparsed == _input.Length)
        {
            Limits.Require(_unparsed + 1, MostStringBytes, path, "bytes in one JSON string");
            Array.Resize(ref _input, 2 * _input.Length);
        }

        var filled = _unparsed + json.ReadAtLeast(_input.AsSpan(_unparsed), _input.Length - _unparsed, throwOnEndOfStream: false);
        var start = !_hasStarted && _input.AsSpan().StartsWith(Encoding.UTF8.Preamble) ? Encoding.UTF8.Preamble.Length : 0;
        (_hasStarted, _hasEnded) = (true, filled < _input.Length);
        var reader = new Utf8JsonReader(_input.AsSpan(start..filled), _hasEnded, _state);
        try
        {
            while (reader.Read())
            {
                Take(ref reader);
            }
        }
        catch (JsonException error)
        {
            throw new InputException(
                $"{path}, line {error.LineNumber + 1}: this is not valid JSON. {error.Message.Split(" LineNumber")[0]} " +
                "Mend the line, or use --format text if the file is running text.", error);
        }

        var rest = _input.AsSpan((start + (int)reader.BytesConsumed)..filled);
        rest.CopyTo(_input);
        (_state, _unparsed) = (reader.CurrentState, rest.Length);
        if (_hasEnded)
        {
            ReportRecordsWithoutText();
        }
    }

    private void Take(ref Utf8JsonReader reader)
    {
        var (token, depth) = (reader.TokenType, reader.CurrentDepth);
        _recordDepth = depth > 0 ? _recordDepth : token is JsonTokenType.StartArray or JsonTokenType.EndArray ? 1 : 0;
        var isRecord = depth == _recordDepth && token is not (JsonTokenType.EndObject or JsonTokenType.EndArray);
        _records += isRecord ? 1 : 0;
        if (token == JsonTokenType.String && (isRecord || _isAtField))
        {
            Write(ref reader);
        }

        var isOwnField = token == JsonTokenType.PropertyName && depth == _recordDepth + 1;
        _isAtField = isOwnField && reader.ValueTextEquals(_field);
        if (isOwnField && _records == 1 && _firstFields.Count < 100)
        {
            _firstFields.Add(Encoding.UTF8.GetString(reader.ValueSpan));
        }
    }

    private void Write(ref Utf8JsonReader reader)
    {
        try
        {
            _text.Advance(reader.CopyString(_text.GetSpan(reader.ValueSpan.Length)));
        }
        catch (InvalidOperationException)
        {
            // Text from the web has stray bytes and halves of emoji. JSON's escapes are all among those of a pattern.
            Encoding.UTF8.GetBytes(Regex.Unescape(repair.GetString(reader.ValueSpan)), _text);
        }

        _text.Write("\n\n"u8);
        _texts++;
    }

    private void ReportRecordsWithoutText()
    {
        if (_texts == 0 && _records > 0)
        {
            throw new InputException(
                $"No record of {path} has a string in the field '{settings.TextField}'. The first has the fields " +
                $"{Names.List(_firstFields, atMost: 30)}. Name the one with the text in --text-field, or leave the file out.");
        }

        if (_texts < _records)
        {
            settings.Reading.Warn?.Invoke(
                $"{_records - _texts} of the {_records} records of {path} lack a string in '{settings.TextField}'. " +
                "They were skipped.");
        }
    }
}
