/** A CLOCK with two bits an entry, as a plug-in for Clockhand. */
package com.example.clock2;
