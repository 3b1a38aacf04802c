using System;
using Edge.Protocol;

namespace Edge.Firmware.Output;

/// <summary>A short queue of small records that have no attachments. Adding one is cheap enough to do inside a step of the pipeline.</summary>
internal sealed class RowQueue
{
    /// <summary>Fill this, and then <see cref="Add"/> it.</summary>
    public readonly RecordValues Next;

    public int Count;

    private readonly long[] _numbers;
    private readonly RecordLayout[] _layouts;
    private readonly int _width;
    private int _oldest;

    /// <summary>Makes room for that many rows of any of these records.</summary>
    public RowQueue(int rows, params RecordLayout[] layouts)
    {
        Next = new RecordValues(layouts);
        _width = Next.Numbers.Length;
        _numbers = new long[rows * _width];
        _layouts = new RecordLayout[rows];
    }

    /// <summary>False if the queue is full. Either way <see cref="Next"/> is empty again.</summary>
    public bool Add(RecordLayout layout)
    {
        Next.Count = 0;
        if (Count == _layouts.Length)
        {
            return false;
        }

        int row = (_oldest + Count) % _layouts.Length;
        _layouts[row] = layout;
        Array.Copy(Next.Numbers, 0, _numbers, row * _width, _width);
        Count++;
        return true;
    }

    /// <summary>Removes the oldest record, and copies its values out.</summary>
    public RecordLayout Take(RecordValues into)
    {
        RecordLayout layout = _layouts[_oldest];
        into.Count = layout.MostValues;
        Array.Copy(_numbers, _oldest * _width, into.Numbers, 0, into.Count);
        _oldest = (_oldest + 1) % _layouts.Length;
        Count--;
        return layout;
    }
}
