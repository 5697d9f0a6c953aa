using System.Text;

namespace NeuroBasis.Data.Tables;

/// <summary>Reads the bytes that are not UTF-8 as Windows-1252, and says so once.</summary>
internal sealed class WesternFallback(Action onFirstUse) : DecoderFallback
{
    private Action? _onFirstUse = onFirstUse;

    public override int MaxCharCount => 4;

    public override DecoderFallbackBuffer CreateFallbackBuffer() => new Characters(this);

    private sealed class Characters(WesternFallback owner) : DecoderFallbackBuffer
    {
        private string _text = "";
        private int _next;

        public override int Remaining => _text.Length - _next;

        public override bool Fallback(byte[] bytesUnknown, int index)
        {
            Interlocked.Exchange(ref owner._onFirstUse, null)?.Invoke();
            (_text, _next) = (TextInput.Named("1252").GetString(bytesUnknown), 0);
            return true;
        }

        public override char GetNextChar() => Remaining > 0 ? _text[_next++] : '\0';

        public override bool MovePrevious()
        {
            var canMove = _next > 0;
            _next -= canMove ? 1 : 0;
            return canMove;
        }
    }
}
