from pathlib import Path

CHECKOUT = Path(__file__).resolve().parent.parent
KERNEL_CACHE = CHECKOUT / ".test_kernels"


def link_kernel_cache(data_folder):
    """Let a throwaway data folder use the kernels that earlier test runs compiled."""
    KERNEL_CACHE.mkdir(exist_ok=True)
    Path(data_folder).mkdir(parents=True, exist_ok=True)
    (Path(data_folder) / "kernels").symlink_to(KERNEL_CACHE, target_is_directory=True)
