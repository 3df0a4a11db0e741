/* isiscope: offline IS-IS analysis. */
#ifndef ISISCOPE_H
#define ISISCOPE_H

#define ISISCOPE_VERSION "0.1.0"

#endif
