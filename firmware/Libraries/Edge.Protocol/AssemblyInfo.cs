using System.Runtime.CompilerServices;

[assembly: InternalsVisibleTo("Edge.Firmware")]
