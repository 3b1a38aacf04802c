using Edge.Protocol;

namespace Edge.Firmware.Output;

/// <summary>Fills the records in which the box describes itself, at the moment that each is written.</summary>
internal interface ISelfReport
{
    void FillHello(RecordValues into);

    void FillStatus(RecordValues into);
}
