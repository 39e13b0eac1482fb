namespace Stride.Model.Formats.Containers;

/// <summary>
/// Keeps the pages of a file that were used last in memory. PureHDF reads and writes a few bytes at a time, and goes back to read each
/// header that it wrote; the framework's buffers make system calls at every such turn.
/// </summary>
/// <param name="file">It stays open, and has all that was written after <see cref="Flush"/>.</param>
internal sealed class PagedStream(Stream file) : Stream
{
    private const int PageBits = 16;
    private const int PageBytes = 1 << PageBits;

    private readonly Page?[] _pages = new Page?[256];
    private long _length = file.Length;

    public override bool CanRead => true;

    public override bool CanSeek => true;

    public override bool CanWrite => file.CanWrite;

    public override long Length => _length;

    public override long Position
    {
        get;
        set => field = value >= 0 ? value : throw new IOException("an address lies before the start of the file");
    }

    public override int Read(Span<byte> buffer)
    {
        if (Position >= _length)
        {
            return 0;
        }

        int offset = (int)(Position & (PageBytes - 1));
        int count = (int)Math.Min(Math.Min(buffer.Length, PageBytes - offset), _length - Position);
        CurrentPage().Bytes.AsSpan(offset, count).CopyTo(buffer);
        Position += count;
        return count;
    }

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        while (!buffer.IsEmpty)
        {
            Page page = CurrentPage();
            int offset = (int)(Position & (PageBytes - 1));
            int count = Math.Min(buffer.Length, PageBytes - offset);
            buffer[..count].CopyTo(page.Bytes.AsSpan(offset));
            page.IsChanged = true;
            buffer = buffer[count..];
            Position += count;
            _length = Math.Max(_length, Position);
        }
    }

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public override void Write(byte[] buffer, int offset, int count) => Write(buffer.AsSpan(offset, count));

    public override long Seek(long offset, SeekOrigin origin) =>
        Position = offset + (origin == SeekOrigin.Begin ? 0 : origin == SeekOrigin.Current ? Position : _length);

    public override void SetLength(long value)
    {
        Flush();
        Array.Clear(_pages);
        file.SetLength(value);
        _length = value;
    }

    public override void Flush()
    {
        foreach (Page page in _pages.OfType<Page>())
        {
            Save(page);
        }
    }

    private Page CurrentPage()
    {
        long start = Position & ~(PageBytes - 1L);
        Page page = _pages[(start >> PageBits) & (_pages.Length - 1)] ??= new Page();
        if (page.Start != start)
        {
            Load(page, start);
        }

        return page;
    }

    private void Load(Page page, long start)
    {
        Save(page);
        file.Position = start;
        page.Bytes.AsSpan(file.ReadAtLeast(page.Bytes, PageBytes, throwOnEndOfStream: false)).Clear();
        page.Start = start;
    }

    private void Save(Page page)
    {
        if (page.IsChanged)
        {
            file.Position = page.Start;
            file.Write(page.Bytes, 0, (int)Math.Min(PageBytes, _length - page.Start));
            page.IsChanged = false;
        }
    }

    private sealed class Page
    {
        public byte[] Bytes { get; } = new byte[PageBytes];

        public long Start { get; set; } = -1;

        public bool IsChanged { get; set; }
    }
}
