/* Runs a fuzz target on every file in a folder, without libFuzzer. */
#include "fuzz.h"

#include <dirent.h>
#include <stdio.h>

int main(int argc, char **argv)
{
    static uint8_t bytes[1 << 20];
    DIR *folder = argc == 2 ? opendir(argv[1]) : NULL;
    REQUIRE(folder);
    int replayed = 0;
    for (const struct dirent *entry; (entry = readdir(folder));) {
        if (entry->d_name[0] == '.')
            continue;
        char path[4096];
        snprintf(path, sizeof path, "%s/%s", argv[1], entry->d_name);
        fprintf(stderr, "%s\n", path);
        FILE *file = fopen(path, "rb");
        REQUIRE(file);
        size_t size = fread(bytes, 1, sizeof bytes, file);
        fclose(file);
        LLVMFuzzerTestOneInput(bytes, size);
        replayed++;
    }
    closedir(folder);
    return replayed == 0;
}
