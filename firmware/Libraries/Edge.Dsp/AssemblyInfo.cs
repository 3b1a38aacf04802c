using System.Runtime.CompilerServices;

[assembly: InternalsVisibleTo("Edge.Protocol")]
[assembly: InternalsVisibleTo("Edge.Firmware")]
