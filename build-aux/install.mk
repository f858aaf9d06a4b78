# Installing and distributing.
