"""Gives a new file the owner, group and access list of the one that it is to replace, on Linux."""

import contextlib
import os
import stat
import struct
import sys
from pathlib import Path

# The kernel's form of an access list: a version, then entries in the order of their tags and numbers.
_ACCESS_LIST = "system.posix_acl_access"
_VERSION, _ENTRY = struct.pack("<I", 2), struct.Struct("<HHI")
_UNNAMED = 2**32 - 1
_USER, _GROUP = 2, 8
_OWNER, _OWN_GROUP, _MASK, _OTHERS = ((tag, _UNNAMED) for tag in (1, 4, 16, 32))


def copy_access(original: Path, draft: int) -> None:
    """Gives a draft the owner, mode and access list of the file that it will replace.

    `draft` is an open file. Each step goes as far as the file system and the user's rights allow.
    """
    if sys.platform == "linux":
        old, attributes = original.stat(), {}
        for owner, group in ((-1, old.st_gid), (old.st_uid, -1)):
            with contextlib.suppress(OSError):
                os.fchown(draft, owner, group)
        # The folder may have given the draft a list that the original does not have.
        with contextlib.suppress(OSError):
            os.removexattr(draft, _ACCESS_LIST)
        # Before the lists, since on NFS a change of mode rewrites them.
        with contextlib.suppress(OSError):
            os.fchmod(draft, stat.S_IMODE(old.st_mode))
        with contextlib.suppress(OSError):
            for name in os.listxattr(original):
                with contextlib.suppress(OSError):
                    attributes[name] = os.getxattr(original, name)
        new = os.fstat(draft)
        if (new.st_uid, new.st_gid) != (old.st_uid, old.st_gid):
            attributes[_ACCESS_LIST] = _naming_former_owners(attributes.get(_ACCESS_LIST, b""), old, new)
        for name, value in attributes.items():
            with contextlib.suppress(OSError):
                os.setxattr(draft, name, value)


def _naming_former_owners(access_list: bytes, old: os.stat_result, new: os.stat_result) -> bytes:
    """The access list, with entries for the file's former owners.

    Only root can give a file away, so its former owner and group keep their rights by name.
    """
    rights = {(tag, who): allowed for tag, allowed, who in _ENTRY.iter_unpack(access_list[len(_VERSION) :])}
    rights = rights or {_OWNER: old.st_mode >> 6 & 7, _OWN_GROUP: old.st_mode >> 3 & 7, _OTHERS: old.st_mode & 7}
    # The mask is applied to each entry and then lifted, since it would limit the former owner too.
    mask = rights.get(_MASK, 7)
    rights = {key: allowed if key in (_OWNER, _OTHERS) else allowed & mask for key, allowed in rights.items()}
    rights[_MASK] = mask & old.st_mode >> 3 | rights[_OWNER]
    if new.st_uid != old.st_uid:
        rights[_USER, old.st_uid] = rights[_OWNER]
    if new.st_gid != old.st_gid:
        rights[_GROUP, old.st_gid] = rights.get((_GROUP, old.st_gid), 0) | rights[_OWN_GROUP]
        rights[_OWN_GROUP] = rights[_OTHERS]
    return _VERSION + b"".join(_ENTRY.pack(tag, allowed, who) for (tag, who), allowed in sorted(rights.items()))
